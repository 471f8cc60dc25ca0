#!/bin/bash
# Runs clang-tidy on all hand-written code: tidy.sh BUILD, for a build whose tests have run.
set -euo pipefail
cd "$(dirname "$0")/.."
build=$1

# A file that is compiled for several instruction sets is checked for the widest alone.
mkdir -p "$build/tidy"
awk 'BEGIN { RS = "\n},?\n"; printf "[" }
     /"file"/ && !/LANDEN_WIDTH=[24]/ { sub(/^\[/, ""); gsub(/--param=[^ ]*|-fpeel-loops|-fno-align-[a-z]*|-m(move|store)-max=[^ ]*|-fcx-limited-range|-Wno-restrict/, "")
                                        printf "%s%s}", (count++ ? "," : ""), $0 }
     END { print "]" }' "$build/compile_commands.json" >"$build/tidy/compile_commands.json"

# Outside projects are in no compilation database.
outside=(-Iruntime/include -Iruntime/exact/include "-I$build/table"
  "-I$build/install-tests/find_package/consumer/landen-kernels/use_new_pair")
{
  git ls-files '*.cpp' ':!tests/install' | sed "s|^|-p $build/tidy |"
  git ls-files 'tests/install/*.cpp' | sed "s|$| -- -std=c++20 ${outside[*]}|"
  git ls-files '*.c' | sed "s|$| -- ${outside[*]}|"
} | xargs -L 1 -P "$(nproc)" clang-tidy --quiet 2>&1 | { grep -v 'warnings generated' || true; }
