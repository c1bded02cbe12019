#!/usr/bin/env bash
# Prints the revision that the Action compares with, or nothing if the event has none.
# The default checkout has one commit, and rflint itself never fetches, so this fetches what is missing.
set -euo pipefail

has() { git rev-parse --quiet --verify --end-of-options "$1^{commit}" >/dev/null 2>&1; }

event_base() {
  local parents
  # The event's base can be older than the commit that GitHub merged into, which is the first parent.
  # A shallow clone hides parents from rev-parse, but not from cat-file.
  read -r -a parents <<<"$(git cat-file commit HEAD 2>/dev/null | sed -n '/^$/q; s/^parent //p' | tr '\n' ' ')"
  if ((${#parents[@]} == 2)) && [[ ${parents[1]} == "$RFLINT_PULL_REQUEST_HEAD" ]]; then
    echo "${parents[0]}"
  else
    echo "${RFLINT_PULL_REQUEST_BASE:-${RFLINT_MERGE_GROUP_BASE:-${GITHUB_BASE_REF:+origin/$GITHUB_BASE_REF}}}"
  fi
}

# Prints the commit that a name stands for on the remote.
remote_commit() {
  local name=${1#origin/} listed ref id found
  if [[ $name =~ ^([0-9a-f]{40}|[0-9a-f]{64})$ ]]; then
    echo "$name"
    return
  fi
  local refs=("$name^{}" "$name" "refs/tags/$name^{}" "refs/tags/$name" "refs/heads/$name")
  listed=$(git ls-remote --end-of-options origin "${refs[@]}" 2>/dev/null) || return
  for ref in "${refs[@]}"; do
    while read -r id found; do
      if [[ $found == "$ref" ]]; then
        echo "$id"
        return
      fi
    done <<<"$listed"
  done
  return 1
}

# Fetches a commit, and those of its submodules that are checked out. A fetch with a depth cuts the history
# at that commit, so it is only for one that the clone lacks.
fetch() {
  local command=(git fetch --quiet --no-tags --no-recurse-submodules) entry
  if [[ $(git rev-parse --is-shallow-repository) == true ]]; then
    command+=(--depth=1)
  fi
  has "$1" || "${command[@]}" --end-of-options origin "$1" || return 0
  cd "$(git rev-parse --show-toplevel)"
  [[ -e .gitmodules ]] || return 0
  while IFS= read -r -d '' entry; do
    if [[ $entry =~ ^160000\ commit\ ([0-9a-f]+) && -e ${entry#*$'\t'}/.git ]]; then
      (cd "./${entry#*$'\t'}" && fetch "${BASH_REMATCH[1]}" </dev/null) || true
    fi
  done < <(git ls-tree -r -z --end-of-options "$1")
}

base=${RFLINT_BASE:-$(event_base)}
if [[ -z $base ]]; then
  exit 0
fi
# What cannot be found or fetched is left for rflint diff to report.
if has "$base" || { commit=$(remote_commit "$base") && base=$commit; }; then
  (fetch "$base") >/dev/null 2>&1 || true
fi
printf '%s\n' "$base"
