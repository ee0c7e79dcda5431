/* What the option reader needs from the table of commands. */
#ifndef HG_CLI_OPTIONS_H
#define HG_CLI_OPTIONS_H

const char *hg_command_summary(const char *name);

#endif
