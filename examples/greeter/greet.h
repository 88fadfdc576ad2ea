#include "words.h"

void greet(const char *name);
