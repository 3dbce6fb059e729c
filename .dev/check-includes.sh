#!/usr/bin/env bash
# Fails if includes lead round a circle of folders, at any depth, or if a layer includes one above it.
set -euo pipefail
cd "$(dirname "$0")/.."

# An include is an edge between the two folders at which its paths part. One between a folder and its own
# subfolder is none, since the folder's headers are the interface that its subfolders implement.
grep -roE --include='*.cpp' --include='*.h' '^#include "(core|ui|app)/[^"]*' core ui app |
    awk -F':#include "' '
        BEGIN { print "app ui"; print "ui core" }
        {
            fromCount = split($1, from, "/")
            toCount = split($2, to, "/")
            shared = ""
            for (i = 1; i < fromCount && i < toCount; i++) {
                if (from[i] != to[i]) { print shared from[i], shared to[i]; break }
                shared = shared from[i] "/"
            }
        }' | sort -u | tsort >/dev/null || {
    echo "The folders above include one another in a circle. Includes must run one way." >&2
    exit 1
}
