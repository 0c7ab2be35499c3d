#!/usr/bin/env bash
# The last step of action.yml, which sets FLOORWALKER and the INPUT_ variables.
set -eo pipefail

path=${INPUT_PATH:-.}
read -r -d '' -a arguments <<<"$INPUT_ARGS" || true

if [ -n "$INPUT_FAIL_ON" ]; then
  arguments+=(--fail-on "$INPUT_FAIL_ON")
fi

if [ -n "$INPUT_BASE" ]; then
  arguments+=(--base "$INPUT_BASE")
  if [ -d "$path" ]; then folder=$path; else folder=$(dirname -- "$path"); fi

  # actions/checkout brings one commit, and a merge base needs the history.
  # If this fails, the check says what is missing.
  if [ "$(git -C "$folder" rev-parse --is-shallow-repository 2>/dev/null)" = true ]; then
    git -C "$folder" fetch --quiet --unshallow origin \
      "$(git -C "$folder" rev-parse HEAD)" '+refs/heads/*:refs/remotes/origin/*' || true
  fi
fi

if [ -n "$INPUT_SARIF_FILE" ]; then
  "$FLOORWALKER" check --format sarif "${arguments[@]}" -- "$path" >"$INPUT_SARIF_FILE" || [ $? -eq 1 ]
fi

exec "$FLOORWALKER" check --format github "${arguments[@]}" -- "$path"
