- id: floorwalker
  name: floorwalker
  description: Checks the files of a commit, and a whole project when its manifest is among them.
  language: dotnet
  entry: floorwalker check
  files: \.(pyi?|ipynb)$|(^|/)((pyproject|floorwalker|pylock)\.toml|setup\.cfg|Pipfile|(uv|poetry|pdm|Pipfile)\.lock|environment([-_.][^/]+)?\.ya?ml|constraints\.txt|[^/]*requirements[^/]*\.(txt|in)|requirements/.+\.(txt|in))$
  require_serial: true

- id: floorwalker-new
  name: floorwalker (new findings)
  description: Reports only what the commit brings in, so that older findings do not block it.
  language: dotnet
  entry: floorwalker check --base HEAD --tracked-only
  files: \.(pyi?|ipynb|toml|cfg|txt|in|lock|ya?ml)$|(^|/)Pipfile$
  pass_filenames: false
