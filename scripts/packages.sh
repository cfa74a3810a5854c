# shellcheck shell=bash
# The system packages that Heimdall needs. Each to_* function prints the Debian names of those that are missing.

has() { command -v "$1" >/dev/null; }

has_library() { PATH=$PATH:/sbin:/usr/sbin ldconfig -p | grep -F "$1" >/dev/null; }

has_postgis() {
  compgen -G '/usr/share/postgresql/*/extension/postgis.control' >/dev/null && compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null && return
  has initdb && has pg_config && [[ -f $(pg_config --sharedir)/extension/postgis.control ]]
}

# The system's own Python: no other sees the modules that its packages install.
has_module() { /usr/bin/python3 -c "import importlib.util, sys; sys.exit(not importlib.util.find_spec('$1'))" 2>/dev/null; }

to_run() {
  [[ -n ${HEIMDALL_CONNECTION_STRING-} ]] || has_postgis || echo postgresql postgresql-postgis postgresql-postgis-scripts
  has ogr2ogr || echo gdal-bin
  has_library libfontconfig.so.1 || echo libfontconfig1
  [[ -n $(find /usr/share/fonts -name 'DejaVuSans.ttf' -print -quit 2>/dev/null) ]] || echo fonts-dejavu-core
  [[ -f /usr/share/zoneinfo/Europe/Madrid ]] || echo tzdata
  has setpriv && has flock && has prlimit || echo util-linux
}

to_test() {
  has_postgis || echo postgresql postgresql-postgis postgresql-postgis-scripts
  has_module qgis || echo python3-qgis qgis-providers
  has_module owslib || echo python3-owslib
  has_module osgeo || echo python3-gdal
  has_module openpyxl || echo python3-openpyxl
  has_module feedparser || echo python3-feedparser
  has_module jsonschema || echo python3-jsonschema
  [[ -d /usr/share/openapi-specification ]] || echo openapi-specification
  has_module flake8 || echo flake8
  has shellcheck || echo shellcheck
  has chromium || echo chromium
  PATH=$PATH:/usr/sbin has nginx || echo nginx-light
  has xmllint || echo libxml2-utils
  has xmlsec1 || echo xmlsec1
  has pdftotext || echo poppler-utils
}

to_bench() {
  has_postgis || echo postgresql postgresql-postgis postgresql-postgis-scripts
  has mapserv || echo cgi-mapserver
  has spawn-fcgi || echo spawn-fcgi
  [[ -x /usr/sbin/nginx ]] || echo nginx-light
}

require_packages() {
  local need answer missing=() as_root=()
  read -rd '' -a missing < <(for need in "$@"; do "$need"; done | tr ' ' '\n' | sort -u) || true
  ((${#missing[@]})) || return 0

  if ! has apt-get; then
    echo "Heimdall needs these, under whatever names your system has for them: ${missing[*]}" >&2
    exit 1
  fi

  echo "Heimdall needs these packages, and will install them: ${missing[*]}" >&2
  if [[ -t 0 && -t 2 ]]; then
    read -rp "Go ahead? [Y/n] " answer
    [[ $answer == [Nn]* ]] && exit 1
  fi

  if ((EUID != 0)); then
    as_root=(sudo)
    [[ -t 0 ]] || as_root+=(-n)
  fi

  if ! { "${as_root[@]}" apt-get update -qq && "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=300 "${missing[@]}"; } </dev/null >&2; then
    echo "They could not be installed. As root, run: apt-get install ${missing[*]}" >&2
    exit 1
  fi
}
