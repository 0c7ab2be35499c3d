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

# Paths come from variables, never from expressions, which name the host's folders in a `container:` job.
runs:
  using: composite
  steps:
    - name: Name this build of Floorwalker
      id: build
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/tools/build-action.sh" describe >>"$GITHUB_OUTPUT"

    - id: cache
      uses: actions/cache/restore@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      with:
        path: ${{ steps.build.outputs.folder }}
        key: ${{ steps.build.outputs.key }}

    # Into a folder that any user of a container may write, and without the ICU library that few images have.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/setup-dotnet@26b0ec14cb23fa6904739307f278c14f94c95bf1 # v5.4.0
      env:
        DOTNET_INSTALL_DIR: ${{ steps.build.outputs.sdk }}
        DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: '1'
      with:
        dotnet-version: 10.0.x

    - name: Build Floorwalker
      if: steps.cache.outputs.cache-hit != 'true'
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/tools/build-action.sh" build

    # Saved now, since a job that fails on a finding would save nothing at its end.
    - if: steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      with:
        path: ${{ steps.build.outputs.folder }}
        key: ${{ steps.build.outputs.key }}

    # Inputs reach the script as variables, never as text of the script.
    - name: Run Floorwalker
      shell: bash
      env:
        INPUT_PATH: ${{ inputs.path }}
        INPUT_BASE: ${{ inputs.base }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_SARIF_FILE: ${{ inputs.sarif-file }}
        INPUT_ARGS: ${{ inputs.args }}
        PULL_BASE_SHA: ${{ github.event.pull_request.base.sha }}
        PULL_BASE_REF: ${{ github.event.pull_request.base.ref }}
        PULL_HEAD_SHA: ${{ github.event.pull_request.head.sha }}
      run: FLOORWALKER="$RUNNER_TEMP/floorwalker/floorwalker" bash "$GITHUB_ACTION_PATH/tools/run-action.sh"
