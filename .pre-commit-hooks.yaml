# The check hooks lint the whole repository, whatever is staged: a commit that
# changes or deletes only an included file or prj.conf must fail too. They are
# verbose because pre-commit would otherwise hide the warnings of a passing run.
#
# The stages have their older names, which every pre-commit takes. One before
# 3.2, as in Debian 12, refuses a file that says pre-commit or pre-push.

- id: rflint
  name: rflint
  description: Check that every radio channel stays exempt from SAR testing.
  entry: rflint check --tracked
  language: golang
  pass_filenames: false
  always_run: true
  verbose: true
  stages: [commit, merge-commit, push, manual]

- id: rflint-system
  name: rflint
  description: The same check, with an rflint that is already on PATH.
  entry: rflint check --tracked
  language: system
  pass_filenames: false
  always_run: true
  verbose: true
  stages: [commit, merge-commit, push, manual]

- id: rflint-fmt
  name: rflint fmt
  description: Give rflint's HCL files the canonical layout.
  entry: rflint fmt
  language: golang
  files: (?i)\.hcl$
  require_serial: true
  stages: [commit, merge-commit, push, manual]
