# Writes landen-formulas/ and landen-formulas.tar.gz in the current folder. The tarball has no
# dates, owners or folder order in it, so it is the same bytes each time. Needs GENERATOR.

find_program(TAR NAMES gtar tar REQUIRED)
find_program(GZIP gzip REQUIRED)
execute_process(COMMAND "${GENERATOR}" archive -o landen-formulas COMMAND_ERROR_IS_FATAL ANY)
execute_process(
  COMMAND "${TAR}" --create --file=- --format=ustar --sort=name --mtime=@0 --owner=0 --group=0
          --numeric-owner --mode=u=rwX,go=rX,a-s landen-formulas
  COMMAND "${GZIP}" --no-name
  OUTPUT_FILE landen-formulas.tar.gz.part COMMAND_ERROR_IS_FATAL ANY)
file(RENAME landen-formulas.tar.gz.part landen-formulas.tar.gz)
