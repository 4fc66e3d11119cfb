#include "bag.hpp"

#include "thermarover/core/files.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <QUrl>

namespace thermarover::bag {
namespace {

/// Throws std::runtime_error.
void forEachRow(sqlite3* database, const std::string& query, const std::function<void(sqlite3_stmt*)>& take) {
    sqlite3_stmt* statement = nullptr;
    int status = sqlite3_prepare_v2(database, query.c_str(), -1, &statement, nullptr);
    const std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> owner(statement, sqlite3_finalize);
    while (statement != nullptr && (status = sqlite3_step(statement)) == SQLITE_ROW) {
        take(statement);
    }
    if (status != SQLITE_DONE) {
        throw std::runtime_error(sqlite3_errstr(status));
    }
}

std::string bytesAt(sqlite3_stmt* row, int column) {
    const auto* start = static_cast<const char*>(sqlite3_column_blob(row, column));
    if (start == nullptr) {
        return {};
    }
    return {start, static_cast<std::size_t>(sqlite3_column_bytes(row, column))};
}

Entry entryAt(sqlite3_stmt* row) {
    return {static_cast<std::uint32_t>(sqlite3_column_int(row, 0)),
            1e-9 * static_cast<double>(sqlite3_column_int64(row, 1))};
}

std::vector<Entry> entriesOfRows(sqlite3* database, std::int64_t from, std::int64_t until) {
    std::vector<Entry> entries;
    forEachRow(database,
               fmt::format("SELECT topic_id, timestamp, data FROM messages WHERE id BETWEEN {} AND {}", from, until),
               [&](sqlite3_stmt* row) { entries.emplace_back(entryAt(row)).bytes = bytesAt(row, 2); });
    return entries;
}

} // namespace

Contents contentsOfSqlite(const std::filesystem::path& file) {
    constexpr std::int64_t chunkSize = 1 << 20;
    requireReadableFile(file);
    // As immutable it opens in a folder that cannot be written. The log of a recorder that was killed must be read.
    std::error_code ignored;
    std::string uri =
        QUrl::fromLocalFile(QString::fromStdString(std::filesystem::absolute(file))).toEncoded().toStdString();
    if (!std::filesystem::exists(file.string() + "-wal", ignored)) {
        uri += "?immutable=1";
    }
    sqlite3* opened = nullptr;
    sqlite3_open_v2(uri.c_str(), &opened, SQLITE_OPEN_READONLY | SQLITE_OPEN_URI, nullptr);
    const std::shared_ptr<sqlite3> database(opened, sqlite3_close);
    Contents contents{.format = "ROS 2 bag"};
    try {
        forEachRow(opened, "SELECT id, name, type, serialization_format FROM topics", [&](sqlite3_stmt* row) {
            Channel channel{bytesAt(row, 1), bytesAt(row, 2)};
            if (bytesAt(row, 3) == "cdr") {
                channel.serialisation = ros::Serialisation::Cdr;
            }
            contents.channels[sqlite3_column_int(row, 0)] = std::move(channel);
        });
        std::int64_t size = chunkSize;
        std::int64_t from = 0;
        forEachRow(opened, "SELECT topic_id, timestamp, id, length(data) FROM messages ORDER BY id",
                   [&](sqlite3_stmt* row) {
                       const std::int64_t id = sqlite3_column_int64(row, 2);
                       if (size >= chunkSize) {
                           contents.chunks.emplace_back();
                           size = 0;
                           from = id;
                       }
                       size += sqlite3_column_int64(row, 3);
                       const Entry entry = entryAt(row);
                       contents.chunks.back().count(entry.channel, entry.time);
                       contents.chunks.back().load = [=] { return entriesOfRows(database.get(), from, id); };
                   });
    } catch (const std::runtime_error& error) {
        if (contents.chunks.empty()) {
            throw InputError({file}, std::string("it is not a ROS 2 bag, or it is damaged (") + error.what() + ")",
                             "Check it with ros2 bag info.");
        }
        contents.cut = true;
    }
    return contents;
}

} // namespace thermarover::bag
