#pragma once

#include <filesystem>
#include <memory>
#include <optional>

struct sqlite3;
struct sqlite3_stmt;

namespace thermarover::record {

/// "TRvr", in the header of every record.
inline constexpr int applicationId = 0x54527672;

/// SQLite, with failures as InputError.
class Database {
public:
    Database(std::filesystem::path file, bool writable);
    static Database inMemory() { return {{}, true}; }

    /// As its file would hold it.
    std::string bytes() const;

    void run(const std::string& sql) const;
    /// The first value that a query gives, or zero if it gives no row.
    double number(const char* sql) const;
    /// Throws SQLite's last error.
    [[noreturn]] void fail() const;

    sqlite3* handle() const { return handle_.get(); }

private:
    std::filesystem::path file_;
    bool writable_;
    std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
};

class Statement {
public:
    Statement(const Database& database, const std::string& sql);

    /// Parameters count from 1, and are null unless they are set.
    void setNumber(int parameter, double number);
    void setText(int parameter, std::string_view text);
    void setBytes(int parameter, std::string_view bytes);

    /// False after the last row; it can then be used again.
    bool next();

    /// Columns count from 0.
    double number(int column) const;
    std::string bytes(int column) const;

private:
    const Database& database_;
    std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> handle_;
};

} // namespace thermarover::record
