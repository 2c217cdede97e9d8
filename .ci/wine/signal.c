/* On Windows, signal(number, SIG_GET) tells the handler and changes nothing, and signal-hook asks so. Wine 8 installs
 * SIG_GET as if it were a function, and crashes at the first Ctrl-C. The linker puts this in front of its signal. */
#include <signal.h>

typedef void (*Handler)(int);

Handler __real_signal(int number, Handler handler);

Handler __wrap_signal(int number, Handler handler) {
    if (handler != SIG_GET)
        return __real_signal(number, handler);
    Handler present = __real_signal(number, SIG_IGN);
    __real_signal(number, present);
    return present;
}
