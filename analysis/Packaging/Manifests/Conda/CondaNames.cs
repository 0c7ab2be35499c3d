namespace Floorwalker.Analysis.Packaging;

/// <summary>
/// The conda packages that are known to be a PyPI distribution, with the same version numbers. A name alone proves
/// nothing: conda's <c>graphviz</c> and <c>redis</c> are not PyPI's, so any other is never looked up.
/// </summary>
internal static class CondaNames
{
    private static readonly HashSet<string> Shared =
    [
        "aiohttp", "alembic", "altair", "anyio", "astropy", "attrs", "beautifulsoup4", "biopython", "bokeh", "boto3",
        "botocore", "cartopy", "celery", "cftime", "click", "cryptography", "cython", "dask", "distributed", "django",
        "djangorestframework", "fastapi", "flask", "fsspec", "geopandas", "h5py", "httpx", "hypothesis", "imageio",
        "ipython", "ipywidgets", "jax", "jinja2", "joblib", "jsonschema", "keras", "lxml", "markupsafe", "marshmallow",
        "matplotlib", "netcdf4", "networkx", "nltk", "numba", "numpy", "openpyxl", "packaging", "pandas", "pillow",
        "pint", "plotly", "polars", "psutil", "psycopg2", "pyarrow", "pydantic", "pygments", "pymongo", "pyproj",
        "pytest", "python-dateutil", "pytz", "pyyaml", "rasterio", "requests", "rich", "scikit-image", "scikit-learn",
        "scipy", "seaborn", "setuptools", "shapely", "spacy", "sphinx", "sqlalchemy", "starlette", "statsmodels",
        "streamlit", "sympy", "tensorflow", "toolz", "torchvision", "tornado", "tqdm", "transformers", "typer",
        "typing-extensions", "urllib3", "uvicorn", "werkzeug", "xarray", "zarr",
    ];

    private static readonly Dictionary<string, string> Renamed = new()
    {
        ["dask-core"] = "dask",
        ["geopandas-base"] = "geopandas",
        ["matplotlib-base"] = "matplotlib",
        ["msgpack-python"] = "msgpack",
        ["pytables"] = "tables",
        ["python-graphviz"] = "graphviz",
        ["pytorch"] = "torch",
        ["redis-py"] = "redis",
        ["seaborn-base"] = "seaborn",
    };

    /// <summary>The distribution that a conda package is; null when that is not certain.</summary>
    public static string? OnPyPI(string name)
    {
        var key = PackageName.Normalize(name);
        return Shared.Contains(key) ? key : Renamed.GetValueOrDefault(key);
    }
}
