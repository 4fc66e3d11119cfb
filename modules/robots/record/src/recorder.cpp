#include "thermarover/record/recorder.hpp"

#include "database.hpp"
#include "packing.hpp"

#include "thermarover/core/error.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/record/record.hpp"

#include <fmt/format.h>

#include <condition_variable>
#include <mutex>
#include <thread>
#include <utility>

namespace thermarover {
namespace record {
namespace {

constexpr const char* schema = R"(
    CREATE TABLE robots (name TEXT PRIMARY KEY, simulated INTEGER, longest_silence REAL);
    CREATE TABLE messages (id INTEGER PRIMARY KEY, arrived REAL, time REAL, robot TEXT, kind TEXT,
                           floor TEXT, x REAL, y REAL, room TEXT, room_name TEXT, marker INTEGER, body TEXT,
                           data BLOB, packing TEXT);
    CREATE INDEX by_arrival ON messages (arrived);
    CREATE INDEX by_kind ON messages (kind, robot, arrived);
    CREATE VIEW readings AS SELECT time, robot, body ->> 'quantity' AS quantity, body ->> 'value' AS value,
                                   floor, x, y, room, room_name, marker FROM messages WHERE kind = 'reading';
)";

/// Scans and pictures would fill a disk in hours, so of each robot only one is kept in this many seconds.
double leastInterval(const Message& message) {
    if (message.isAnyOf<message::Cloud, message::Thermogram>()) {
        return 4.99;
    }
    if (message.isAnyOf<message::Picture>()) {
        return 1.99;
    }
    if (message.isAnyOf<message::Laser>()) {
        return 0.99;
    }
    return 0;
}

/// The file appears with its tables or not at all, so that a recorder which is killed at its start leaves nothing.
const std::filesystem::path& createRecord(const std::filesystem::path& file, const LinkTraits& traits) {
    if (std::error_code ignored; std::filesystem::exists(file, ignored)) {
        throw InputError({file}, "there is a file of this name, and a record never replaces one",
                         "Choose another name.");
    }
    const Database database = Database::inMemory();
    database.run(fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}; {}", applicationId,
                             recordFormatVersion, schema));
    Statement insert(database, "INSERT INTO robots VALUES (?, ?, ?)");
    for (const std::string& robot : traits.robots) {
        insert.setText(1, robot);
        insert.setNumber(2, static_cast<double>(traits.simulated));
        insert.setNumber(3, traits.longestSilence);
        insert.next();
    }
    writeFile(file, database.bytes());
    return file;
}

} // namespace
} // namespace record

struct Recorder::Writer {
    using Batch = std::vector<std::pair<double, Message>>;

    Writer(const std::filesystem::path& file, std::shared_ptr<const Site> shared)
        : database(file, true), site(std::move(shared)) {}

    void work(const std::stop_token& stop) {
        constexpr std::chrono::milliseconds commitInterval{250};
        // One more pass follows the request to stop, and writes the rest.
        bool last = false;
        while (!last) {
            std::unique_lock lock(mutex);
            changed.wait_for(lock, stop, commitInterval, [&] { return urgent || waiting.size() >= mostWaiting; });
            last = stop.stop_requested();
            const Batch batch = std::exchange(waiting, {});
            const bool failed = !failure.empty();
            const bool awaited = urgent;
            lock.unlock();
            changed.notify_all();
            try {
                if (!failed && !batch.empty()) {
                    commit(batch);
                }
            } catch (const std::exception& error) {
                const std::scoped_lock guard(mutex);
                failure = error.what();
            }
            if (awaited) {
                lock.lock();
                urgent = false;
                changed.notify_all();
            }
        }
    }

    void commit(const Batch& batch) {
        database.run("BEGIN");
        record::Statement insert(database, "INSERT INTO messages VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
        for (const auto& [arrived, each] : batch) {
            const record::Encoded encoded = record::encode(each.body);
            insert.setNumber(1, arrived);
            insert.setNumber(2, each.time);
            insert.setText(3, each.robot);
            insert.setText(4, encoded.kind);
            addWhereabouts(insert, each);
            insert.setText(11, encoded.json);
            if (!encoded.data.empty()) {
                const record::Packed packed = record::pack(encoded);
                insert.setBytes(12, packed.bytes);
                insert.setText(13, packed.method);
            }
            insert.next();
        }
        database.run("COMMIT");
        written += batch.size();
    }

    /// Adds where the message's robot last was, unless that is too long ago to be trusted.
    void addWhereabouts(record::Statement& insert, const Message& each) {
        constexpr double trustedFor = 60; // Seconds.
        if (const auto* place = each.as<message::Place>()) {
            places[each.robot] = {*place, each.time, roomAt(site->network, place->floor, place->pose.position)};
        }
        const auto known = places.find(each.robot);
        if (known == places.end() || each.time - known->second.time > trustedFor) {
            return;
        }
        const auto& [place, time, room] = known->second;
        insert.setText(5, place.floor);
        insert.setNumber(6, place.pose.position.x);
        insert.setNumber(7, place.pose.position.y);
        if (room != nullptr) {
            insert.setText(8, room->id);
            insert.setText(9, room->name);
        }
        std::optional<int> marker = place.marker;
        if (!marker) {
            marker = nearestMarker(place);
        }
        if (marker) {
            insert.setNumber(10, *marker);
        }
    }

    /// For a robot that does not go by the markers.
    std::optional<int> nearestMarker(const message::Place& place) const {
        std::pair<double, std::optional<int>> best{site->markerOptions.spacing, std::nullopt};
        for (const Marker& marker : site->markers) {
            const Point2 apart = marker.anchor - place.pose.position;
            if (std::abs(apart.x) < best.first && marker.floor == place.floor) {
                best = std::min(best, {norm(apart), marker.id});
            }
        }
        return best.second;
    }

    struct Whereabouts {
        message::Place place;
        double time = 0;
        const Room* room = nullptr;
    };

    static constexpr std::size_t mostWaiting = 5000;

    record::Database database;
    std::shared_ptr<const Site> site;
    std::map<std::string, Whereabouts> places;
    std::map<std::pair<std::string, std::size_t>, double> lastKept;
    std::size_t written = 0;

    mutable std::mutex mutex; ///< Guards the next three.
    Batch waiting;
    bool urgent = false; ///< A caller waits until all that it has written is committed.
    std::string failure;
    std::condition_variable_any changed;
    std::jthread thread;
};

Recorder::Recorder(const std::filesystem::path& file, std::shared_ptr<const Site> site, const LinkTraits& traits)
    : writer_(std::make_unique<Writer>(record::createRecord(file, traits), std::move(site))) {
    writer_->database.run("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
    writer_->thread = std::jthread([writer = writer_.get()](const std::stop_token& stop) { writer->work(stop); });
}

Recorder::~Recorder() {
    close();
}

void Recorder::write(const Messages& messages, double now) {
    std::unique_lock lock(writer_->mutex);
    for (const Message& each : messages) {
        double& last = writer_->lastKept.try_emplace({each.robot, each.body.index()}, -infinity).first->second;
        // An IMU is of no use without every sweep, and a station is recorded as a capture.
        const bool wanted = !each.isAnyOf<message::Inertia, message::Station>();
        writer_->urgent = writer_->urgent || each.isAnyOf<message::Capture>();
        if (wanted && now - last >= record::leastInterval(each)) {
            last = now;
            writer_->waiting.emplace_back(now, each);
        }
    }
    if (writer_->urgent || writer_->waiting.size() >= Writer::mostWaiting) {
        writer_->changed.notify_all();
        writer_->changed.wait(lock, [&] { return !writer_->urgent && writer_->waiting.size() < Writer::mostWaiting; });
    }
}

std::string Recorder::failure() const {
    const std::scoped_lock lock(writer_->mutex);
    return writer_->failure;
}

std::size_t Recorder::close() {
    if (writer_->thread.joinable()) {
        writer_->thread = {};
        try {
            writer_->database.run("PRAGMA journal_mode = DELETE");
        } catch (const InputError&) {
            // Someone is reading it. It is whole all the same, with its -wal file beside it.
        }
    }
    return writer_->written;
}

} // namespace thermarover
