#include "database.hpp"

#include "thermarover/core/error.hpp"

#include <sqlite3.h>

namespace thermarover::record {

Database::Database(std::filesystem::path file, bool writable)
    : file_(std::move(file)), writable_(writable), handle_(nullptr, sqlite3_close_v2) {
    constexpr int busyTimeoutMs = 2000;
    const int flags = writable ? SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE : SQLITE_OPEN_READONLY;
    sqlite3* opened = nullptr;
    // Absolute, so that a name such as ":memory:" or "file:x" is a file's.
    const std::string name = file_.empty() ? ":memory:" : std::filesystem::absolute(file_).string();
    const int result = sqlite3_open_v2(name.c_str(), &opened, flags, nullptr);
    handle_.reset(opened);
    if (result != SQLITE_OK) {
        fail();
    }
    sqlite3_busy_timeout(opened, busyTimeoutMs);
    run("PRAGMA trusted_schema = OFF");
}

std::string Database::bytes() const {
    sqlite3_int64 size = 0;
    const std::unique_ptr<unsigned char, void (*)(void*)> image(sqlite3_serialize(handle(), "main", &size, 0),
                                                                sqlite3_free);
    if (!image) {
        throw std::bad_alloc();
    }
    return {reinterpret_cast<const char*>(image.get()), static_cast<std::size_t>(size)};
}

void Database::run(const std::string& sql) const {
    if (sqlite3_exec(handle(), sql.c_str(), nullptr, nullptr, nullptr) != SQLITE_OK) {
        fail();
    }
}

double Database::number(const char* sql) const {
    Statement query(*this, sql);
    if (!query.next()) {
        return 0;
    }
    return query.number(0);
}

void Database::fail() const {
    const std::string reason = sqlite3_errmsg(handle());
    if (writable_) {
        throw InputError({file_}, "the record cannot be written: " + reason,
                         "Check that its folder is there, may be written to and has room.");
    }
    throw InputError({file_}, "the record cannot be read: " + reason,
                     "Restore it from a copy, with its -wal file if it has one.");
}

Statement::Statement(const Database& database, const std::string& sql)
    : database_(database), handle_(nullptr, sqlite3_finalize) {
    sqlite3_stmt* prepared = nullptr;
    if (sqlite3_prepare_v2(database.handle(), sql.c_str(), -1, &prepared, nullptr) != SQLITE_OK) {
        database.fail();
    }
    handle_.reset(prepared);
}

void Statement::setNumber(int parameter, double number) {
    sqlite3_bind_double(handle_.get(), parameter, number);
}

void Statement::setText(int parameter, std::string_view text) {
    sqlite3_bind_text64(handle_.get(), parameter, text.data(), text.size(), SQLITE_TRANSIENT,
                        SQLITE_UTF8); // NOLINT(performance-no-int-to-ptr)
}

void Statement::setBytes(int parameter, std::string_view bytes) {
    sqlite3_bind_blob64(handle_.get(), parameter, bytes.data(), bytes.size(),
                        SQLITE_TRANSIENT); // NOLINT(performance-no-int-to-ptr)
}

bool Statement::next() {
    const int result = sqlite3_step(handle_.get());
    if (result == SQLITE_DONE) {
        sqlite3_reset(handle_.get());
        sqlite3_clear_bindings(handle_.get());
    } else if (result != SQLITE_ROW) {
        database_.fail();
    }
    return result == SQLITE_ROW;
}

double Statement::number(int column) const {
    return sqlite3_column_double(handle_.get(), column);
}

std::string Statement::bytes(int column) const {
    const auto* start = static_cast<const char*>(sqlite3_column_blob(handle_.get(), column));
    if (start == nullptr) {
        return {};
    }
    return {start, static_cast<std::size_t>(sqlite3_column_bytes(handle_.get(), column))};
}

} // namespace thermarover::record
