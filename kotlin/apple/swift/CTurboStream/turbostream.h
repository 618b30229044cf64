/* SwiftBridge, as Exports.kt gives it to C. Whoever gets a reply frees it. */
#include <stdint.h>

typedef void (*turbostream_reply)(void *_Nonnull context, char *_Nonnull reply);

int64_t turbostream_open(void);
void turbostream_close(int64_t handle);
char *_Nonnull turbostream_call(int64_t handle, const char *_Nonnull request, void *_Nullable bytes, int32_t size);
void turbostream_start(int64_t handle, const char *_Nonnull request, const void *_Nullable bytes, int32_t size,
                       void *_Nonnull context, _Nonnull turbostream_reply reply);
