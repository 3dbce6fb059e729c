/* Windows has no regex.h. Graphviz uses it only to measure SVG images, which Backjump never gives it. */
typedef int regex_t;
typedef struct { int rm_so, rm_eo; } regmatch_t;
#define REG_EXTENDED 0
#define regcomp(...) 1
#define regexec(...) 1
