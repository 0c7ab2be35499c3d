#!/usr/bin/env bash
# The last step of action.yml, which sets FLOORWALKER and the INPUT_ and PULL_ variables.
set -eo pipefail

path=${INPUT_PATH:-.}
if [ -d "$path" ]; then folder=$path; else folder=$(dirname -- "$path"); fi

in_clone() {
  git -C "$folder" "$@"
}

# In a container the checkout belongs to another user, and the trust that actions/checkout gave it has lapsed.
# Some versions of git take that trust only from a file, so the step gets a copy of the user's own.
trust_checkout() {
  local config own
  config=$(mktemp "${RUNNER_TEMP:-${TMPDIR:-/tmp}}/floorwalker-gitconfig.XXXXXX")
  for own in "${XDG_CONFIG_HOME:-$HOME/.config}/git/config" "${GIT_CONFIG_GLOBAL:-$HOME/.gitconfig}"; do
    git config --file "$config" --add include.path "$own"
  done
  git config --file "$config" --add safe.directory '*'
  export GIT_CONFIG_GLOBAL=$config
}

# Read from the commit itself, since a shallow clone hides its parents.
parent_of_head() {
  in_clone cat-file commit HEAD | sed -n '/^$/,$d; s/^parent //p' | sed -n "$1p"
}

# A pull request's base.sha does not follow its branch, so comparing with it blames the pull request for all that the
# branch has gained. GitHub's test merge has the branch's true tip as its first parent.
base_of_pull_request() {
  if [ "$(parent_of_head 2)" = "$PULL_HEAD_SHA" ]; then
    parent_of_head 1
  else
    echo "origin/$PULL_BASE_REF"
  fi
}

is_shallow() {
  [ "$(in_clone rev-parse --is-shallow-repository)" = true ]
}

is_known() {
  in_clone rev-parse --quiet --verify --end-of-options "$1^{commit}" >/dev/null
}

# What to ask origin for, to get a base such as origin/main~2, a commit or a tag. Nothing for HEAD~2.
refspec_of() {
  local name=${1%%[~^]*}
  if [[ $name == origin/* ]]; then
    echo "+refs/heads/${name#origin/}:refs/remotes/$name"
  elif [[ $name =~ ^[0-9a-f]{40,64}$ ]]; then
    echo "$name"
  elif ! is_known "$name" && in_clone ls-remote --exit-code origin "refs/tags/$name" >/dev/null; then
    echo "+refs/tags/$name:refs/tags/$name"
  fi
}

# actions/checkout brings one commit, and a merge base needs more.
fetch_history() {
  local base=$1 head refspec
  head=$(in_clone rev-parse HEAD) || return
  if [ "$base" = "$(parent_of_head 1)" ]; then
    is_known HEAD^ || in_clone fetch --quiet --no-tags --depth=2 origin "$head"
    return
  fi

  refspec=$(refspec_of "$base")
  if is_shallow; then
    in_clone fetch --quiet --no-tags --unshallow origin "$head" ${refspec:+"$refspec"}
  elif ! is_known "$base" && [ -n "$refspec" ]; then
    in_clone fetch --quiet --no-tags origin "$refspec"
  fi
}

trust_checkout
read -r -d '' -a arguments <<<"$INPUT_ARGS" || true

if [ -n "$INPUT_FAIL_ON" ]; then
  arguments+=(--fail-on "$INPUT_FAIL_ON")
fi

base=$INPUT_BASE
if [ -n "$base" ]; then
  if [ "$base" = "$PULL_BASE_SHA" ]; then
    base=$(base_of_pull_request)
  fi

  # If this fails, the check says what is missing.
  fetch_history "$base" || true
  arguments+=(--base "$base")
fi

if [ -n "$INPUT_SARIF_FILE" ]; then
  "$FLOORWALKER" check --format sarif "${arguments[@]}" -- "$path" >"$INPUT_SARIF_FILE" || [ $? -eq 1 ]
fi

exec "$FLOORWALKER" check --format github "${arguments[@]}" -- "$path"
