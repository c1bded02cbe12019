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
    description: The directory from which paths, allow-dirs and sarif-file count.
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
    description: The revision to compare with. By default, the base of the pull request or merge group.
    default: ""
  fail-on-weakening:
    description: Whether the step also fails if the diff finds a weakening or a new failure, or cannot be made, true or false.
    default: "false"
  allow-dirs:
    description: Folders outside the repository that files may refer to, one on each line.
    default: ""
  setup-go:
    description: Whether to get a newer Go if the job's own cannot build rflint, true or false.
    default: "true"

runs:
  using: composite
  steps:
    - name: Build rflint with the job's Go
      id: own
      shell: bash
      env:
        RFLINT_SETUP_GO: ${{ inputs.setup-go }}
      run: bash "$GITHUB_ACTION_PATH/scripts/action-build.sh" own

    - if: steps.own.outputs.needs-go == 'true'
      uses: actions/setup-go@v6
      with:
        go-version: stable
        cache: false

    - name: Build rflint, and give the job its Go back
      if: steps.own.outputs.needs-go == 'true'
      shell: bash
      env:
        RFLINT_JOB_GOROOT: ${{ steps.own.outputs.goroot }}
        RFLINT_JOB_GOTOOLCHAIN: ${{ steps.own.outputs.gotoolchain }}
      run: bash "$GITHUB_ACTION_PATH/scripts/action-build.sh" installed

    - name: Run rflint
      shell: bash
      env:
        RFLINT_PATHS: ${{ inputs.paths }}
        RFLINT_DIRECTORY: ${{ inputs.working-directory }}
        RFLINT_ALLOW_DIRS: ${{ inputs.allow-dirs }}
        RFLINT_RULES: ${{ inputs.rules }}
        RFLINT_FAIL_ON: ${{ inputs.fail-on }}
        RFLINT_FAIL_ON_WEAKENING: ${{ inputs.fail-on-weakening }}
        RFLINT_SARIF_FILE: ${{ inputs.sarif-file }}
        RFLINT_DIFF: ${{ inputs.diff }}
        RFLINT_BASE: ${{ inputs.base }}
        RFLINT_PULL_REQUEST_BASE: ${{ github.event.pull_request.base.sha }}
        RFLINT_PULL_REQUEST_HEAD: ${{ github.event.pull_request.head.sha }}
        RFLINT_MERGE_GROUP_BASE: ${{ github.event.merge_group.base_sha }}
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh"
