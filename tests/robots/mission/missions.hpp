#pragma once

#include "support/common/files.hpp"
#include "support/stand_ins/stand_in_bridge.hpp"

#include "thermarover/robot_jobs/missions.hpp"

#include <QProcess>

namespace thermarover::test {

using testing::Contains;
using testing::Not;

inline std::vector<std::string> alertKinds(const FleetState& state) {
    std::vector<std::string> kinds;
    for (const Message& each : state.alerts) {
        kinds.push_back(alertKindNames(each.as<message::Alert>()->kind));
    }
    return kinds;
}

inline std::string alertTexts(const FleetState& state) {
    std::string texts;
    for (const Message& each : state.alerts) {
        texts += each.as<message::Alert>()->text + "\n";
    }
    return texts;
}

inline bool runUntil(MissionRun& run, const std::function<bool(const FleetState&)>& done) {
    return pumpUntil([&] { return done(run.mission().state()); }, [&] { run.advance(); });
}

inline bool hasEnded(const FleetState& state) {
    return isOver(state.mission.phase);
}

inline bool isPlaced(const FleetState& state) {
    return state.robots.front().place && state.robots.front().connection.up;
}

inline bool isConnected(const FleetState& state) {
    return state.robots.front().connection.up;
}

/// Writes NAME.pem and NAME.key, for 127.0.0.1 and signed by itself.
inline void makeCertificate(const std::filesystem::path& name) {
    const QString stem = QString::fromStdString(name);
    QProcess openssl;
    openssl.start("openssl",
                  {"req", "-x509", "-newkey", "rsa:2048", "-nodes", "-days", "2", "-subj", "/CN=127.0.0.1", "-addext",
                   "subjectAltName=IP:127.0.0.1", "-keyout", stem + ".key", "-out", stem + ".pem"});
    ASSERT_TRUE(openssl.waitForFinished(-1) && openssl.exitCode() == 0);
}

} // namespace thermarover::test
