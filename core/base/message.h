/* The message of the latest failure, and warnings. */
#ifndef HG_BASE_MESSAGE_H
#define HG_BASE_MESSAGE_H

#include <hygem/base.h>

enum { HG_MESSAGE_SIZE = 4096 };

/* This thread's latest message. */
const char *hg_message(void);

/* Puts "prefix: " before the message, and returns `status`. HG_OK passes through untouched. */
hg_status hg_explain(hg_status status, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Receives each distinct warning. The default prints it to standard error; NULL drops it. */
typedef void hg_warning_sink(const char *text);
void hg_set_warning_sink(hg_warning_sink *sink);

#endif
