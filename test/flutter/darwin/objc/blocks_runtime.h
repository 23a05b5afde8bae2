// With blocks turned on, GNUstep asks for this header, which GCC's runtime lacks.
void *_Block_copy(const void *block);
void _Block_release(const void *block);
