#include "cli/commands.h"

int main(int argc, char **argv) { return hg_main(argc, argv); }
