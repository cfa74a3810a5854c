#!/usr/bin/env bash
# Every check and test, ending with the line "N passed, N failed". With an argument, only the tests whose
# full names contain it, and no linters.
set -uo pipefail
cd "$(dirname "$0")/.." || exit 1

passed=0 failed=0 skipped=0

check() {
  echo "== $1"
  shift
  if "$@"; then ((passed += 1)); else ((failed += 1)) && return 1; fi
}

count() { grep -o "<UnitTestResult [^>]* outcome=\"$1\"" "$2" | wc -l; }

run_tests() {
  local results=artifacts/test-results/$1.trx status=0 failures
  echo "== $1"
  rm -f "$results"
  dotnet test "$1" -c Release --no-build --logger "trx;LogFileName=$PWD/$results" "${@:2}" || status=$?
  if [[ ! -f $results ]]; then
    ((failed += 1))
    return
  fi
  failures=$(count Failed "$results")
  # A run that crashed may have recorded no failure.
  ((status != 0 && failures == 0)) && failures=1
  ((passed += $(count Passed "$results"), failed += failures, skipped += $(count NotExecuted "$results")))
}

finish() {
  ((skipped == 0)) || echo "$skipped skipped"
  echo "$passed passed, $failed failed"
  exit $((failed > 0 || passed == 0))
}

if (($# > 0)); then
  dotnet build -c Release -v quiet -p:RunAnalyzers=false || exit 1
  only=(--filter "FullyQualifiedName~$1")
else
  check "build, with the analyzers" dotnet build -c Release -v quiet --no-incremental -p:RestoreLockedMode=true || finish
  # Its third part, the analyzers, has run in the build.
  check "dotnet format whitespace" dotnet format whitespace --folder --exclude artifacts --verify-no-changes
  check "dotnet format style" dotnet format style --verify-no-changes --no-restore
  check "ShellCheck" shellcheck -x heimdall .ci/run scripts/*.sh
  check "flake8" /usr/bin/python3 -m flake8
  only=()
fi

run_tests unit-tests "${only[@]}"
run_tests conformance-tests "${only[@]}"
finish
