#ifndef LAME_CORE_PROCESS_H
#define LAME_CORE_PROCESS_H

/* The program's name and then its arguments, as C's main has them. There are none in a library. */
char *const *lame_process_words(int *count);

#endif
