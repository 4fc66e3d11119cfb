#pragma once

#include "thermarover/link/messages.hpp"

#include <filesystem>

namespace thermarover::service {

/// What the service must still know after a restart, besides its journal.
struct Memory {
    /// While robots are held, no round starts. A pause ends with its round, and a stop only when they are released.
    enum class Hold { None, Paused, Stopped };

    struct Note {
        bool takenOut = false;
        std::string takenOver; ///< How that showed, if the robot will not say when it is handed back.
        std::string floor;

        friend bool operator==(const Note&, const Note&) = default;
    };

    double checkedUntil = 0; ///< Each round that was due until then is in the journal. Zero at the first start.
    Hold hold = Hold::None;
    std::map<std::string, Note> robots;

    /// A file that is damaged holds the robots, since it may have said so.
    static Memory read(const std::filesystem::path& projectFolder);
    void write(const std::filesystem::path& projectFolder) const;

    /// Returns whether the message has changed anything.
    bool note(const Message& message);
};

} // namespace thermarover::service
