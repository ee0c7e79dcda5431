#include "base/message.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static _Thread_local char message[HG_MESSAGE_SIZE];

const char *hg_message(void) { return message; }

void hg_set_message(const char *format, ...) {
  char text[HG_MESSAGE_SIZE]; /* the old message may be among the arguments */
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  memcpy(message, text, strlen(text) + 1);
}

hg_status hg_explain(hg_status status, const char *format, ...) {
  if (status == HG_OK) return status;
  char prefix[HG_MESSAGE_SIZE];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(prefix, sizeof prefix, format, arguments);
  va_end(arguments);
  return hg_fail(status, "%s: %s", prefix, message);
}

static void print_warning(const char *text) { (void)fprintf(stderr, "hygem: warning: %s\n", text); }

static hg_warning_sink *warning_sink = print_warning;

void hg_set_warning_sink(hg_warning_sink *sink) { warning_sink = sink; }

static bool seen_before(const char *text) {
  enum { REMEMBERED = 256 };
  static uint64_t seen[REMEMBERED];
  static size_t count;
  uint64_t hash = 0xcbf29ce484222325U; /* FNV-1a */
  for (; *text; text++) hash = (hash ^ (unsigned char)*text) * 0x100000001b3U;
  for (size_t i = 0; i < REMEMBERED && i < count; i++)
    if (seen[i] == hash) return true;
  seen[count++ % REMEMBERED] = hash;
  return false;
}

void hg_warn(const char *format, ...) {
  char text[HG_MESSAGE_SIZE];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  if (warning_sink && !seen_before(text)) warning_sink(text);
}
