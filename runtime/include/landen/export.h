/* Marks the symbols that the shared libraries export. */
#ifndef LANDEN_EXPORT_H
#define LANDEN_EXPORT_H

#define LANDEN_EXPORT __attribute__((visibility("default")))

#endif
