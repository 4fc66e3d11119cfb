#include "thermarover/record/record.hpp"

#include "database.hpp"
#include "packing.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/files.hpp"

#include <fmt/format.h>

namespace thermarover {

struct Record::File {
    /// `condition` may use the two times as ?1 and ?2.
    Messages select(const std::string& condition, double first, double second) const {
        // Formats 1 and 2 do not compress their data.
        const char* packing = database.number("PRAGMA user_version") < 3 ? "NULL" : "packing";
        record::Statement query(database, fmt::format("SELECT robot, time, kind, body, data, {} FROM messages WHERE {}",
                                                      packing, condition));
        query.setNumber(1, first);
        query.setNumber(2, second);
        Messages found;
        while (query.next()) {
            Message& read = found.emplace_back(
                Message{query.bytes(0), query.number(1), message::Bad{"a damaged entry of the record"}});
            try {
                read.body =
                    record::decode({query.bytes(2), query.bytes(3), record::unpack({query.bytes(5), query.bytes(4)})});
            } catch (const std::runtime_error&) {
                continue;
            }
        }
        return found;
    }

    record::Database database;
};

bool isRecord(const std::filesystem::path& file) {
    try {
        constexpr std::string_view magic = "SQLite format 3";
        return readBytes(file, magic.size()) == magic;
    } catch (const InputError&) {
        return false;
    }
}

std::uintmax_t dropRawStreams(const std::filesystem::path& file) {
    constexpr const char* isRaw = "kind IN ('cloud', 'laser', 'picture', 'thermogram', 'odometry')";
    constexpr const char* isSparePlace = R"(kind = 'place' AND id NOT IN (
        SELECT max(id) FROM messages WHERE kind = 'place' GROUP BY robot, CAST(arrived AS INTEGER)))";
    // It is opened for reading first, so that no other kind of database is touched.
    if (Record(file).traits().robots.empty()) {
        return 0;
    }
    const std::uintmax_t before = std::filesystem::file_size(file);
    const record::Database database(file, true);
    if (database.number(fmt::format("SELECT 1 FROM messages WHERE {} LIMIT 1", isRaw).c_str()) == 0 &&
        database.number("SELECT count(*) <= count(DISTINCT robot || ' ' || CAST(arrived AS INTEGER)) FROM messages "
                        "WHERE kind = 'place'") != 0) {
        return 0;
    }
    database.run(fmt::format("DELETE FROM messages WHERE {} OR ({})", isRaw, isSparePlace));
    if (database.number("PRAGMA freelist_count") > 0) {
        database.run("VACUUM");
    }
    return before - std::min(before, std::filesystem::file_size(file));
}

Record::Record(const std::filesystem::path& file) {
    requireReadableFile(file);
    if (isRecord(file)) {
        file_ = std::make_unique<File>(File{{file, false}});
    }
    if (!file_ || file_->database.number("PRAGMA application_id") != record::applicationId) {
        throw InputError({file}, "this is not a mission record", "Choose a file from a project's missions folder.");
    }
    const record::Database& database = file_->database;
    if (const double version = database.number("PRAGMA user_version"); version > recordFormatVersion) {
        throw InputError({file},
                         fmt::format("the record has format {}, and this program knows those up to {}", version,
                                     recordFormatVersion),
                         "Use a newer Thermarover.");
    }
    record::Statement robots(database, "SELECT name, simulated, longest_silence FROM robots ORDER BY rowid");
    while (robots.next()) {
        traits_.robots.push_back(robots.bytes(0));
        traits_.simulated = robots.number(1) != 0;
        traits_.longestSilence = robots.number(2);
    }
    traits_.recorded = {database.number("SELECT min(arrived) FROM messages"),
                        database.number("SELECT max(arrived) FROM messages")};
}

Record::~Record() = default;

std::size_t Record::size() const {
    return static_cast<std::size_t>(file_->database.number("SELECT count(*) FROM messages"));
}

Messages Record::between(double from, double until) const {
    return file_->select("arrived > ?1 AND arrived <= ?2 ORDER BY arrived, id", from, until);
}

Messages Record::upTo(double time) const {
    constexpr double trail = 120; // Seconds.
    return file_->select(R"(id IN (
        SELECT id FROM messages WHERE kind IN ('task', 'mission', 'alert', 'bad') AND arrived <= ?2
        UNION SELECT m.id FROM robots JOIN messages m ON m.robot = name AND m.kind = 'place' AND arrived BETWEEN ?1 AND ?2
        UNION SELECT m.id FROM robots JOIN messages m ON m.robot = name AND m.kind = 'reading' AND arrived BETWEEN ?2 - 600 AND ?2
        UNION SELECT (SELECT id FROM messages WHERE kind = column1 AND robot = name AND arrived <= ?2 ORDER BY arrived DESC, id DESC LIMIT 1)
              FROM robots, (VALUES ('place'), ('battery'), ('laser'), ('cloud'), ('picture'), ('thermogram'), ('connection'), ('status'),
                                   ('control'), ('localisation'), ('delay'))
        ) ORDER BY id)",
                         time - trail, time);
}

Messages Record::events() const {
    return file_->select("kind IN ('task', 'mission', 'alert') AND arrived BETWEEN ?1 AND ?2 ORDER BY id", -infinity,
                         infinity);
}

Messages Record::movements(double from, double until) const {
    return file_->select("kind IN ('place', 'status') AND arrived BETWEEN ?1 AND ?2 ORDER BY id", from, until);
}

std::vector<std::pair<double, std::string>> Record::captureTimes() const {
    record::Statement query(
        file_->database,
        "SELECT time, body ->> 'node' FROM messages WHERE kind = 'capture' AND json_valid(body) ORDER BY id");
    std::vector<std::pair<double, std::string>> times;
    while (query.next()) {
        times.emplace_back(query.number(0), query.bytes(1));
    }
    return times;
}

Messages Record::capturesBetween(double from, double until) const {
    return file_->select("kind = 'capture' AND time BETWEEN ?1 AND ?2 ORDER BY id", from, until);
}

void Record::forEachCapture(const std::function<void(const Message&)>& take) const {
    record::Statement ids(file_->database, "SELECT id FROM messages WHERE kind = 'capture' ORDER BY id");
    while (ids.next()) {
        for (const Message& capture : file_->select("id BETWEEN ?1 AND ?2", ids.number(0), ids.number(0))) {
            take(capture);
        }
    }
}

std::vector<Record::RoomSeries> Record::series() const {
    std::map<std::tuple<std::string, std::string, std::string, Quantity>, Samples> found;
    record::Statement query(file_->database,
                            "SELECT robot, room, room_name, time, body FROM messages WHERE kind = 'reading'");
    while (query.next()) {
        const Message::Body body = record::decode({"reading", query.bytes(4)});
        if (const auto* reading = std::get_if<message::Reading>(&body)) {
            found[{query.bytes(0), query.bytes(1), query.bytes(2), reading->quantity}].push_back(
                {query.number(3), reading->value});
        }
    }
    std::vector<RoomSeries> all;
    for (auto& [key, samples] : found) {
        const auto& [robot, room, roomName, quantity] = key;
        tidy(samples);
        all.push_back({{robot, SensorKind::Robot, quantity, room, traits_.simulated,
                        std::make_shared<const Samples>(std::move(samples))},
                       roomName});
    }
    return all;
}

} // namespace thermarover
