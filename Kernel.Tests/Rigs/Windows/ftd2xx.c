// A stand-in for FTDI's D2XX library, with a model of the MPSSE behind each port and no timing. It builds as a DLL
// and as a Linux library. It works on files in the current folder, or in the one given to rig_use:
//   devices  a line for each attached port: flags, type, location, serial number (- for none), description.
//            A port whose location leaves the file is unplugged.
//   fault    a call's name and a status, which that call gives once. FT_Write with status 0 takes half its bytes.
//   log      gets a line for each call that sets the port up, and for each MPSSE command
//   data     gets the bytes that are clocked out
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#define API __declspec(dllexport) uint32_t __stdcall
#else
#define API uint32_t
#endif

enum { FT_OK, FT_INVALID_HANDLE, FT_DEVICE_NOT_FOUND, FT_DEVICE_NOT_OPENED, FT_IO_ERROR, FT_INVALID_PARAMETER = 6 };
enum { FLAG_OPENED = 1, TYPE_UNKNOWN = 3, BY_SERIAL_NUMBER = 1, BY_LOCATION = 4, MODE_MPSSE = 2, MAX_PORTS = 16 };

struct entry {
    unsigned flags, type, location;
    char serial[16], description[64];
};

struct port {
    unsigned location, mode, data_left, command_length, reply_length;
    uint8_t command[3], reply[64];
};

static char folder[1024] = ".";
static struct entry listed[MAX_PORTS];
static unsigned listed_count;

static const char *path(const char *name) {
    static char text[sizeof folder + 16];
    snprintf(text, sizeof text, "%s/%s", folder, name);
    return text;
}

static void note(const char *format, ...) {
    FILE *log = fopen(path("log"), "ab");
    va_list arguments;
    va_start(arguments, format);
    vfprintf(log, format, arguments);
    va_end(arguments);
    fputc('\n', log);
    fclose(log);
}

static unsigned read_devices(struct entry *entries) {
    FILE *file = fopen(path("devices"), "r");
    unsigned count = 0;
    for (struct entry *e = entries; file && count < MAX_PORTS; e++, count++) {
        if (fscanf(file, "%u %u %u %15s %63[^\n]", &e->flags, &e->type, &e->location, e->serial, e->description) != 5)
            break;
        if (!strcmp(e->serial, "-"))
            e->serial[0] = 0;
    }
    if (file)
        fclose(file);
    return count;
}

// Tells whether a fault is set for this call, and uses it up.
static int take_fault(const char *call, uint32_t *status) {
    FILE *file = fopen(path("fault"), "r");
    if (!file)
        return 0;
    char name[32];
    int is_ours = fscanf(file, "%31s %u", name, status) == 2 && !strcmp(name, call);
    fclose(file);
    if (is_ours)
        remove(path("fault"));
    return is_ours;
}

static uint32_t check_plugged(const struct port *port) {
    struct entry entries[MAX_PORTS];
    if (!port)
        return FT_INVALID_HANDLE;
    for (unsigned count = read_devices(entries); count--;)
        if (entries[count].location == port->location)
            return FT_OK;
    return FT_IO_ERROR;
}

static uint32_t begin(const struct port *port, const char *call) {
    uint32_t status;
    return take_fault(call, &status) ? status : check_plugged(port);
}

static uint32_t set_up(const struct port *port, const char *call, unsigned value) {
    note("%s %u", call, value);
    return begin(port, call);
}

static void reply(struct port *port, uint8_t value) {
    if (port->reply_length < sizeof port->reply)
        port->reply[port->reply_length++] = value;
}

static void receive(struct port *port, uint8_t value, FILE *wire) {
    if (port->data_left) {
        port->data_left--;
        fputc(value, wire);
        return;
    }
    uint8_t *command = port->command;
    command[port->command_length++] = value;
    if (memchr("\x11\x80\x82\x86", command[0], 4)) {
        if (port->command_length < 3)
            return;
        note("mpsse %02x %02x %02x", command[0], command[1], command[2]);
        port->data_left = command[0] == 0x11 ? command[1] + 256 * command[2] + 1 : 0;
    } else {
        note("mpsse %02x", value);
        if (value == 0x81 || value == 0x83) {
            reply(port, 0);
        } else if (!memchr("\x84\x85\x87\x8a\x8b\x8c\x8d\x96\x97", value, 9)) {
            reply(port, 0xfa);
            reply(port, value);
        }
    }
    port->command_length = 0;
}

API rig_use(const char *name) {
    snprintf(folder, sizeof folder, "%s", name);
    return FT_OK;
}

API FT_CreateDeviceInfoList(uint32_t *count) {
    uint32_t status;
    *count = listed_count = read_devices(listed);
    return take_fault(__func__, &status) ? status : FT_OK;
}

API FT_GetDeviceInfoDetail(uint32_t index, uint32_t *flags, uint32_t *type, uint32_t *id, uint32_t *location,
                           char *serial, char *description, void **handle) {
    if (index >= listed_count)
        return FT_DEVICE_NOT_FOUND;

    // Of a port that another program has open, D2XX gives only that flag.
    struct entry hidden = {FLAG_OPENED, TYPE_UNKNOWN, 0, "", ""};
    struct entry *entry = listed[index].flags & FLAG_OPENED ? &hidden : &listed[index];
    *flags = entry->flags;
    *type = entry->type;
    *id = entry->type == 8 ? 0x04036014 : entry->type == 7 ? 0x04036011 : entry == &hidden ? 0 : 0x04036010;
    *location = entry->location;
    *handle = NULL;
    strcpy(serial, entry->serial);
    strcpy(description, entry->description);
    return FT_OK;
}

API FT_OpenEx(void *key, uint32_t flags, struct port **handle) {
    struct entry entries[MAX_PORTS];
    uint32_t status;
    if (take_fault(__func__, &status))
        return status;
    if (flags != BY_SERIAL_NUMBER && flags != BY_LOCATION)
        return FT_INVALID_PARAMETER;
    for (unsigned i = 0, count = read_devices(entries); i < count; i++) {
        if (flags == BY_LOCATION ? entries[i].location != (uint32_t)(uintptr_t)key : strcmp(entries[i].serial, key))
            continue;
        if (entries[i].flags & FLAG_OPENED)
            return FT_DEVICE_NOT_OPENED;
        *handle = calloc(1, sizeof **handle);
        (*handle)->location = entries[i].location;
        note("FT_OpenEx %u", entries[i].location);
        return FT_OK;
    }
    return FT_DEVICE_NOT_FOUND;
}

API FT_Close(struct port *port) {
    note("FT_Close");
    free(port);
    return FT_OK;
}

API FT_ResetDevice(struct port *port) { return set_up(port, __func__, 0); }

API FT_SetLatencyTimer(struct port *port, uint8_t milliseconds) { return set_up(port, __func__, milliseconds); }

API FT_SetUSBParameters(struct port *port, uint32_t in, uint32_t out) { return set_up(port, __func__, out); }

API FT_SetTimeouts(struct port *port, uint32_t read_ms, uint32_t write_ms) { return set_up(port, __func__, write_ms); }

API FT_SetChars(struct port *port, uint8_t event, uint8_t event_on, uint8_t error, uint8_t error_on) {
    return set_up(port, __func__, event_on | error_on);
}

API FT_SetBitMode(struct port *port, uint8_t pins, uint8_t mode) {
    *port = (struct port){.location = port->location, .mode = mode};
    return set_up(port, __func__, mode);
}

API FT_GetBitMode(struct port *port, uint8_t *pins) {
    *pins = 0;
    return begin(port, __func__);
}

API FT_Purge(struct port *port, uint32_t mask) {
    port->reply_length = 0;
    return set_up(port, __func__, mask);
}

API FT_Write(struct port *port, const uint8_t *bytes, uint32_t length, uint32_t *written) {
    uint32_t status;
    int has_fault = take_fault(__func__, &status);
    *written = 0;
    if (!has_fault)
        status = check_plugged(port);
    if (status != FT_OK)
        return status;
    *written = has_fault ? length / 2 : length;
    note("FT_Write %u", *written);
    FILE *wire = fopen(path("data"), "ab");
    for (uint32_t i = 0; i < *written && port->mode == MODE_MPSSE; i++)
        receive(port, bytes[i], wire);
    fclose(wire);
    return FT_OK;
}

API FT_GetQueueStatus(struct port *port, uint32_t *count) {
    *count = port->reply_length;
    return begin(port, __func__);
}

API FT_Read(struct port *port, uint8_t *bytes, uint32_t length, uint32_t *count) {
    *count = length < port->reply_length ? length : port->reply_length;
    memcpy(bytes, port->reply, *count);
    port->reply_length -= *count;
    memmove(port->reply, port->reply + *count, port->reply_length);
    uint32_t status = begin(port, __func__);
    if (*count > 0) note("FT_Read %u", *count);
    return status;
}
