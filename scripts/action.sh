#!/usr/bin/env bash
# The Action's main step. Inputs arrive in the environment, and none is echoed:
# the runner would take a line that starts with :: as a command.
set -euo pipefail

rflint="$RUNNER_TEMP/rflint-bin/rflint"
complaints="$RUNNER_TEMP/rflint-bin/complaints"
sarif=

annotate() { echo "::$1 title=rflint::${2//\%/%25}"; }

# Ends a run that could not check. A log that is marked as failed does not close code scanning's alerts.
give_up() {
  annotate error "$1"
  if [[ -n $sarif ]]; then
    printf '{"version": "2.1.0", "runs": [{"tool": {"driver": {"name": "rflint"}}, "results": [], "invocations": [
  {"executionSuccessful": false, "exitCode": 2, "toolExecutionNotifications": [{"level": "error", "message": {"text": "%s"}}]}]}]}\n' \
      "$(printf '%s' "$1" | sed 's/[\\"]/\\&/g; s/[{}]/&&/g')" >"$sarif"
  fi
  exit 2
}

# Runs rflint, and keeps what it says on standard error, which it has made safe to print.
run() {
  local status=0
  "$rflint" "$@" 2>"$complaints" || status=$?
  cat "$complaints" >&2
  return "$status"
}

reason() { sed -n 's/^rflint: //p' "$complaints" | tail -n 1 | grep . || echo "the log says why"; }

# A misspelt value must not turn a gate off.
is_true() {
  [[ $2 == [Tt][Rr][Uu][Ee] ]] && return
  [[ -z $2 || $2 == [Ff][Aa][Ll][Ss][Ee] ]] || give_up "The input $1 must be true or false."
  return 1
}

# Adds an argument for each line of an input, after a prefix.
add_lines() {
  local line
  while read -r line; do
    if [[ -n ${line%$'\r'} ]]; then
      arguments+=("$1${line%$'\r'}")
    fi
  done <<<"$2"
}

cd -- "${RFLINT_DIRECTORY:-.}" 2>/dev/null || give_up "The working-directory does not exist."
if [[ -n $RFLINT_SARIF_FILE ]]; then
  { mkdir -p -- "$(dirname -- "$RFLINT_SARIF_FILE")" && : >"$RFLINT_SARIF_FILE"; } 2>/dev/null || give_up "The sarif-file cannot be written."
  sarif=$RFLINT_SARIF_FILE
fi
gate=false
if is_true fail-on-weakening "$RFLINT_FAIL_ON_WEAKENING"; then
  gate=true
fi

arguments=()
if [[ -n $RFLINT_RULES ]]; then
  arguments+=("--rules=$RFLINT_RULES")
fi
add_lines --allow-dir= "$RFLINT_ALLOW_DIRS"
arguments+=(--)
add_lines "" "$RFLINT_PATHS"

status=0
run check --format=github "--fail-on=$RFLINT_FAIL_ON" "${arguments[@]}" || status=$?
((status < 2)) || give_up "Nothing was checked: $(reason)"
if [[ -n $sarif ]]; then
  run check --format=sarif "${arguments[@]}" >"$sarif" 2>/dev/null || (($? == 1)) || give_up "The SARIF log could not be made: $(reason)"
  sarif=
fi

if [[ $RFLINT_DIFF != true && $gate == false ]]; then
  exit "$status"
fi
base=$(bash "$GITHUB_ACTION_PATH/scripts/action-base.sh")
if [[ -z $base ]]; then
  [[ $gate == false ]] || annotate notice "This event has no base to compare with, so fail-on-weakening was not applied. The input base gives one."
  exit "$status"
fi

# Without the gate, the check has decided the outcome, with its waivers, and the diff only informs.
if [[ $RFLINT_DIFF == true ]]; then
  run diff --format=markdown "--base=$base" "${arguments[@]}" >>"$GITHUB_STEP_SUMMARY" || (($? == 1)) || [[ $gate == true ]] ||
    annotate warning "The tune-up diff could not be made: $(reason)"
fi
if [[ $gate == true ]]; then
  verdict=0
  run diff --fail-on=weakening "--base=$base" "${arguments[@]}" || verdict=$?
  ((verdict < 2)) || give_up "The tune-up diff could not be made, and fail-on-weakening needs it: $(reason)"
  if ((verdict == 1)); then
    annotate error "This change weakens what is checked, or adds a failure. The log lists each case."
    status=1
  fi
fi
exit "$status"
