name: Floorwalker
description: Finds Python code that is too new for the declared floors, and broken API promises.
branding:
  icon: layers
  color: blue

inputs:
  path:
    description: The file or folder to check.
    default: .
  base:
    description: >-
      Report only what was brought in since the merge base with this commit. By default that is the base of the pull
      request or the merge queue, and other events check everything. Set it to '' to check everything always.
    default: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha }}
  fail-on:
    description: error, warning or never. By default, the project's setting.
    default: ''
  sarif-file:
    description: Also write the findings to this file, for github/codeql-action/upload-sarif.
    default: ''
  args:
    description: More arguments for `floorwalker check`, split at spaces and line ends.
    default: ''

runs:
  using: composite
  steps:
    - uses: actions/setup-dotnet@v5
      with:
        dotnet-version: 10.0.x

    # In the Action's own folder, so that a global.json of the checked repository does not choose the SDK.
    - name: Build Floorwalker
      shell: bash
      working-directory: ${{ github.action_path }}
      run: dotnet publish cli -c Release -o "$RUNNER_TEMP/floorwalker" -p:RunAnalyzers=false -p:PublishAot=false

    # Inputs reach the script as variables, never as text of the script.
    - name: Run Floorwalker
      shell: bash
      env:
        FLOORWALKER: ${{ runner.temp }}/floorwalker/floorwalker
        INPUT_PATH: ${{ inputs.path }}
        INPUT_BASE: ${{ inputs.base }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_SARIF_FILE: ${{ inputs.sarif-file }}
        INPUT_ARGS: ${{ inputs.args }}
      run: bash "$GITHUB_ACTION_PATH/tools/run-action.sh"
