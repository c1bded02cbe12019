#!/usr/bin/env bash
# The Action's main step. Inputs arrive in the environment, and none is echoed:
# the runner would take a line that starts with :: as a command.
set -euo pipefail

rflint="$RUNNER_TEMP/rflint-bin/rflint"
if ! cd -- "${RFLINT_DIRECTORY:-.}" 2>/dev/null; then
  echo "::error title=rflint::The working-directory does not exist."
  exit 2
fi

arguments=()
if [[ -n $RFLINT_RULES ]]; then
  arguments+=("--rules=$RFLINT_RULES")
fi
arguments+=(--)
while read -r path; do
  if [[ -n ${path%$'\r'} ]]; then
    arguments+=("${path%$'\r'}")
  fi
done <<<"$RFLINT_PATHS"

status=0
"$rflint" check --format=github "--fail-on=$RFLINT_FAIL_ON" "${arguments[@]}" || status=$?
if ((status > 1)); then
  exit "$status"
fi

if [[ -n $RFLINT_SARIF_FILE ]]; then
  if ! { mkdir -p -- "$(dirname -- "$RFLINT_SARIF_FILE")" && : >"$RFLINT_SARIF_FILE"; } 2>/dev/null; then
    echo "::error title=rflint::The sarif-file cannot be written."
    exit 2
  fi
  "$rflint" check --format=sarif "${arguments[@]}" >"$RFLINT_SARIF_FILE" || (($? == 1))
fi

base=${RFLINT_BASE:-${RFLINT_PULL_REQUEST_BASE:-${GITHUB_BASE_REF:+origin/$GITHUB_BASE_REF}}}
if [[ $RFLINT_DIFF == true && -n $base ]]; then
  # The default checkout has one commit. rflint itself never fetches.
  if ! git rev-parse --quiet --verify --end-of-options "$base^{commit}" >/dev/null 2>&1; then
    fetch=(git fetch --quiet --no-tags)
    if [[ $(git rev-parse --is-shallow-repository 2>/dev/null) == true ]]; then
      fetch+=(--depth=1)
    fi
    if "${fetch[@]}" --end-of-options origin "${base#origin/}" >/dev/null 2>&1; then
      base=$(git rev-parse FETCH_HEAD)
    fi
  fi
  # The check has decided the outcome, with its waivers. The diff only informs.
  "$rflint" diff --format=markdown "--base=$base" "${arguments[@]}" >>"$GITHUB_STEP_SUMMARY" ||
    (($? == 1)) ||
    echo "::warning title=rflint::The tune-up diff could not be made. The log says why."
fi

exit "$status"
