#!/usr/bin/env bash
# The steps of action.yml that make its executable.
#   describe   prints the step outputs: where the build and the SDK go, and the build's key in the cache
#   build      publishes it with its own runtime, so that a run that finds it in the cache needs no SDK
set -euo pipefail

# The Action's own folder, so that a global.json of the checked repository does not choose the SDK.
cd "$(dirname "$0")/.."
folder=$RUNNER_TEMP/floorwalker

if command -v sha256sum >/dev/null; then
  sha256=(sha256sum)
else
  sha256=(shasum -a 256)
fi

# The content names the build, since the ref that a workflow pins may be a branch.
source_digest() {
  find analysis review server cli docs/rules ./*.props global.json tools/build-action.sh \
    \( -name bin -o -name obj \) -prune -o -type f -exec "${sha256[@]}" {} + |
    LC_ALL=C sort | "${sha256[@]}" | cut -c 1-32
}

c_library() {
  if compgen -G '/lib/ld-musl-*' >/dev/null; then echo musl; else echo default; fi
}

case ${1:-} in
  describe)
    echo "folder=$folder"
    echo "sdk=$RUNNER_TEMP/floorwalker-sdk"
    echo "key=floorwalker-$RUNNER_OS-$RUNNER_ARCH-$(c_library)-$(source_digest)"
    ;;
  build)
    DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 DOTNET_NOLOGO=1 \
      dotnet publish cli --configuration Release --output "$folder" --self-contained --use-current-runtime \
      --artifacts-path "$RUNNER_TEMP/floorwalker-build" --disable-build-servers \
      -p:PublishAot=false -p:PublishReadyToRunComposite=false -p:RunAnalyzers=false -p:DebugType=none
    ;;
  *)
    echo "usage: build-action.sh describe|build" >&2
    exit 2
    ;;
esac
