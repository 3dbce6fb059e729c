#!/usr/bin/env bash
# Fails if two folders include each other, or a layer includes one above it.
set -euo pipefail
cd "$(dirname "$0")/.."

grep -roE --include='*.cpp' --include='*.h' '^#include "(core|ui|app)/[^"]*' core ui app |
    awk -F':#include "' '
        function folder(path, parts, count) {
            count = split(path, parts, "/")
            return count > 2 ? parts[1] "/" parts[2] : parts[1]
        }
        function layer(path) { return path ~ /^core/ ? 0 : path ~ /^ui/ ? 1 : 2 }
        {
            if (layer($1) < layer($2)) { print $1 " includes " $2 ", which is above it"; failed = 1 }
            if (folder($1) != folder($2)) example[folder($1), folder($2)] = $1 " includes " $2
        }
        END {
            for (pair in example) {
                split(pair, ends, SUBSEP)
                if (ends[1] < ends[2] && (ends[2], ends[1]) in example) {
                    print example[pair] ", and " example[ends[2], ends[1]]
                    failed = 1
                }
            }
            exit failed
        }' >&2
