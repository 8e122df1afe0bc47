/* Preloaded into `erasure` by the fault harness. Before each call that reaches a file or a server, it writes one line
 * to the socket that FAULTS_SOCKET names, and waits for one byte: 0 to go on, or the error for the call to fail with.
 *
 * A line is: the kind of call, a digest of what is sent, and a path or a port. */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <netinet/in.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/uio.h>
#include <unistd.h>

static int fails(const char *kind, unsigned digest, const char *where) {
    static pthread_mutex_t one_at_a_time = PTHREAD_MUTEX_INITIALIZER;
    char line[PATH_MAX + 64];
    unsigned char error = 0;
    int harness = atoi(getenv("FAULTS_SOCKET"));
    int length = snprintf(line, sizeof line, "%s %u %.*s\n", kind, digest, PATH_MAX, where);
    pthread_mutex_lock(&one_at_a_time);
    if (syscall(SYS_write, harness, line, length) != length || read(harness, &error, 1) != 1) abort();
    pthread_mutex_unlock(&one_at_a_time);
    if (error) errno = error;
    return error;
}

static int fails_at(const char *kind, unsigned digest, const struct sockaddr *peer) {
    char port[8];
    if (peer->sa_family != AF_INET) return 0;
    snprintf(port, sizeof port, "%u", ntohs(((const struct sockaddr_in *)peer)->sin_port));
    return fails(kind, digest, port);
}

static int fails_on(const char *kind, int fd, const unsigned char *bytes, size_t count) {
    char link[32], path[PATH_MAX] = "";
    struct sockaddr_storage peer;
    socklen_t size = sizeof peer;
    if (getpeername(fd, (struct sockaddr *)&peer, &size) == 0) {
        unsigned digest = 1;
        for (size_t at = 0; at < count; at++) digest = digest * 31 + bytes[at];
        return fails_at("send", digest, (struct sockaddr *)&peer);
    }
    snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
    return readlink(link, path, sizeof path - 1) > 0 && path[0] == '/' && fails(kind, 0, path);
}

#define NEXT(name) ((__typeof__(name) *)dlsym(RTLD_NEXT, #name))

#define WATCH(type, name, parameters, arguments, is_failed) \
    type name parameters { return (is_failed) ? -1 : NEXT(name) arguments; }

#define WATCH_OPEN(name)                                                \
    int name(const char *path, int flags, ...) {                        \
        va_list rest;                                                   \
        va_start(rest, flags);                                          \
        int mode = va_arg(rest, int);                                   \
        va_end(rest);                                                   \
        return fails("open", 0, path) ? -1 : NEXT(name)(path, flags, mode); \
    }

WATCH_OPEN(open)
WATCH_OPEN(open64)
WATCH(ssize_t, write, (int fd, const void *b, size_t n), (fd, b, n), fails_on("write", fd, b, n))
WATCH(ssize_t, pwrite, (int fd, const void *b, size_t n, off_t at), (fd, b, n, at), fails_on("write", fd, b, n))
WATCH(ssize_t, pwrite64, (int fd, const void *b, size_t n, off64_t at), (fd, b, n, at), fails_on("write", fd, b, n))
WATCH(ssize_t, writev, (int fd, const struct iovec *v, int n), (fd, v, n),
      n > 0 && fails_on("write", fd, v->iov_base, v->iov_len))
WATCH(ssize_t, send, (int fd, const void *b, size_t n, int flags), (fd, b, n, flags), fails_on("send", fd, b, n))
WATCH(int, fsync, (int fd), (fd), fails_on("sync", fd, NULL, 0))
WATCH(int, fdatasync, (int fd), (fd), fails_on("sync", fd, NULL, 0))
WATCH(int, rename, (const char *from, const char *to), (from, to), fails("rename", 0, to))
WATCH(int, unlink, (const char *path), (path), access(path, F_OK) == 0 && fails("unlink", 0, path))
WATCH(int, connect, (int fd, __CONST_SOCKADDR_ARG to, socklen_t size), (fd, to, size),
      fails_at("connect", 0, to.__sockaddr__))
