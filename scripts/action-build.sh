#!/usr/bin/env bash
# Builds rflint for the Action, and leaves the job's Go as it was.
# Usage: action-build.sh own|installed, before and after actions/setup-go.
set -euo pipefail

# The job's Go settings are for its own code: GOFLAGS=-mod=vendor or a GOOS would break this build.
build() (
  unset GOROOT GOEXPERIMENT GOAMD64 GOARM64
  export GOFLAGS=-mod=readonly GO111MODULE=on GOWORK=off CGO_ENABLED=0
  cd "$GITHUB_ACTION_PATH" && GOOS=$(go env GOHOSTOS) && GOARCH=$(go env GOHOSTARCH) && export GOOS GOARCH &&
    go build -buildvcs=false -o "$RUNNER_TEMP/rflint-bin/" ./cmd/rflint
)

if [[ $1 == installed ]]; then
  # setup-go has put its Go first on PATH, and set GOTOOLCHAIN, for all later steps.
  echo "GOTOOLCHAIN=$RFLINT_JOB_GOTOOLCHAIN" >>"$GITHUB_ENV"
  if [[ -n $RFLINT_JOB_GOROOT ]]; then
    echo "$RFLINT_JOB_GOROOT/bin" >>"$GITHUB_PATH"
  fi
elif [[ $RFLINT_SETUP_GO == [Tt][Rr][Uu][Ee] ]]; then
  # From 1.21 on, Go fetches the version that a module needs, and that changes nothing for the job.
  if ! GOTOOLCHAIN=auto build; then
    echo "The job has no Go that can build rflint, so one is installed."
    {
      echo "needs-go=true"
      echo "goroot=$(GOTOOLCHAIN=local go env GOROOT 2>/dev/null)"
      echo "gotoolchain=${GOTOOLCHAIN:-}"
    } >>"$GITHUB_OUTPUT"
  fi
  exit 0
fi

if ! build; then
  echo "::error title=rflint::rflint could not be built. The log says why."
  exit 2
fi
