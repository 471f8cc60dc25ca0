#!/bin/sh
# Uses Landen from outside by one route: routes.sh ROUTE SOURCE BUILD. CXX and CC choose compilers.
# The routes "prefix" and "shared" leave the installations that the others use.
set -eux
route=$1 source=$2 build=$3
work=$build/install-tests
rm -rf "${work:?}/$route"
mkdir -p "$work/$route"
cd "$work/$route"

install_and_move() {
  cmake --install "$1" --prefix "$PWD/before" >/dev/null
  mv before tree
}

# Builds an outside project, and runs each of its programs.
try_project() {
  name=$1
  shift
  cmake -S "$source/tests/install/$name" -B "$name" "$@"
  cmake --build "$name" --parallel 2
  test -x "$name/use_c"
  for program in "$name"/use_*; do "$program" >>output; done
}

try_pkg_config() {
  PKG_CONFIG_PATH=$(dirname "$(find "$1" -name landen.pc)")
  export PKG_CONFIG_PATH
  # shellcheck disable=SC2046  # The flags are meant to be split.
  {
    "$CC" -std=c99 -Wall -Wextra -Wpedantic -Werror "$source/tests/install/c_only/use.c" -o by_c \
      $(pkg-config --cflags --libs landen)
    "$CXX" -std=c++20 "$source/tests/install/consumer/use.cpp" -o by_cpp $(pkg-config --cflags --libs landen)
  }
  for program in ./by_c ./by_cpp; do
    LD_LIBRARY_PATH=$(pkg-config --variable=libdir landen) $program >>output
  done
}

alone="-DCMAKE_DISABLE_FIND_PACKAGE_FLINT=ON -DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON --no-warn-unused-cli"

# shellcheck disable=SC2086
case $route in
  prefix)
    install_and_move "$build"
    if grep -rIl -e "$source" -e "$PWD" tree/lib* tree/include; then exit 1; fi
    ;;
  find_package)
    try_project consumer -DROUTE=with_tools -DCMAKE_PREFIX_PATH="$work/prefix/tree"
    test -x consumer/use_new_pair
    try_project c_only -DCMAKE_PREFIX_PATH="$work/prefix/tree" $alone
    ;;
  pkg_config) try_pkg_config "$work/prefix/tree" ;;
  add_subdirectory)
    try_project consumer -DROUTE=add_subdirectory -DSOURCE="$source" $alone
    test ! -e consumer/landen/generator
    ;;
  fetch_content)
    git init -q -b main repository
    for part in CMakeLists.txt cmake generated runtime; do cp -R "$source/$part" repository; done
    git -C repository add .
    git -C repository -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -qm test
    try_project consumer -DROUTE=fetch_content -DSOURCE="file://$PWD/repository" -DBUILD_SHARED_LIBS=ON $alone
    ;;
  shared)
    cmake -S "$source" -B library -DCMAKE_BUILD_TYPE=None -DBUILD_SHARED_LIBS=ON -DLANDEN_BUILD_TOOLS=OFF \
      "-DLANDEN_EXTRA_PAIRS=34:2;8:4" -DLANDEN_GENERATOR="$build/bin/landen-gen" $alone
    cmake --build library --parallel 2
    install_and_move library
    library=$(find tree -name liblanden.so)
    objdump -p "$library" | grep 'SONAME *liblanden\.so\.1$'
    nm -DC --defined-only "$library" | cut -d' ' -f3- >exported
    grep -x landen_integrate exported
    if grep -Ev '^landen(_[a-z0-9_]+$|::[a-z0-9_]+\()' exported; then exit 1; fi
    try_project consumer -DCMAKE_PREFIX_PATH="$PWD/tree"
    grep -x 34:2 output
    grep -x 8:4 output
    try_pkg_config "$PWD/tree"
    ;;
  packages)
    cpack --config "$build/CPackConfig.cmake" -B "$PWD"
    tar xf ./*.tar.gz
    dpkg-deb --field ./*.deb Depends | grep libgmp
    dpkg-deb --extract ./*.deb root
    for bin in landen-*/bin root/usr/bin; do
      test "$("$bin/landen" integrate '1/(1+x^2)' --digits 6)" = 3.14159
      "$bin/landen-gen" archive -o archive --pairs 2-4:2
      "$bin/landen-gen" verify archive
    done
    ;;
  *) exit 2 ;;
esac
