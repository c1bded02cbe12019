name: rflint
description: Check that every radio channel stays exempt from SAR testing, and annotate the line that puts one at risk.
branding:
  icon: radio
  color: blue

inputs:
  paths:
    description: Files and directories to check, one on each line.
    default: .
  working-directory:
    description: The directory from which paths and sarif-file count.
    default: .
  rules:
    description: Rule sets to judge by, with commas between them, whatever the files say.
    default: ""
  fail-on:
    description: The lowest severity that fails the step, error or warning.
    default: error
  sarif-file:
    description: Where to write a SARIF log. By default none is written.
    default: ""
  diff:
    description: Whether to write the tune-up diff to the job summary, true or false.
    default: "true"
  base:
    description: The revision to compare with. By default, the base of the pull request.
    default: ""
  setup-go:
    description: Whether to install Go, true or false. Turn it off to keep the job's own.
    default: "true"

runs:
  using: composite
  steps:
    - if: inputs.setup-go == 'true'
      uses: actions/setup-go@v6
      with:
        go-version: stable
        cache: false

    - name: Build rflint
      shell: bash
      run: CGO_ENABLED=0 GOWORK=off GOOS='' GOARCH='' go build -C "$GITHUB_ACTION_PATH" -buildvcs=false -o "$RUNNER_TEMP/rflint-bin/" ./cmd/rflint

    - name: Run rflint
      shell: bash
      env:
        RFLINT_PATHS: ${{ inputs.paths }}
        RFLINT_DIRECTORY: ${{ inputs.working-directory }}
        RFLINT_RULES: ${{ inputs.rules }}
        RFLINT_FAIL_ON: ${{ inputs.fail-on }}
        RFLINT_SARIF_FILE: ${{ inputs.sarif-file }}
        RFLINT_DIFF: ${{ inputs.diff }}
        RFLINT_BASE: ${{ inputs.base }}
        RFLINT_PULL_REQUEST_BASE: ${{ github.event.pull_request.base.sha }}
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh"
