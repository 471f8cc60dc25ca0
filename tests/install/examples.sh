#!/bin/sh
# Runs the examples in a page against the installed product: examples.sh PAGE BUILD PYTHON.
#
# A block fenced as "```cpp name.cpp" is written to that file. In a "```console" block, each line
# that begins with "$ " is run, and the lines after it must be its output.
set -eu
page=$1 work=$2/install-tests
folder=$work/examples/$(basename "$page")
rm -rf "$folder"
mkdir -p "$folder/bin"
cd "$folder"

printf '#!/bin/sh\nexec "%s" "$@"\n' "$3" >bin/python3
chmod +x bin/python3
PATH=$PWD/bin:$work/prefix/tree/bin:$PATH
CMAKE_PREFIX_PATH=$work/prefix/tree:${CMAKE_PREFIX_PATH:-}
PKG_CONFIG_PATH=$(dirname "$(find "$work/prefix/tree" -name landen.pc)")
LD_LIBRARY_PATH=$(dirname "$(find "$work/shared/tree" -name liblanden.so)")
export PATH CMAKE_PREFIX_PATH PKG_CONFIG_PATH LD_LIBRARY_PATH

awk '
  /^```/ { inside = !inside; console = inside && $1 == "```console"; file = inside ? $2 : ""; next }
  file != "" { print > file }
  console { print > "expected.txt" }
  console && /^\$ / { print "cat <<\"END\"\n" $0 "\nEND\n" substr($0, 3) > "examples.sh" }
' "$page"
sh examples.sh >found.txt 2>&1 || true
diff expected.txt found.txt
