#pragma once

#include "support/common/files.hpp"

#include "thermarover/core/json.hpp"

#include <QProcess>

namespace thermarover::test {

/// What bcf_peer.cjs prints.
inline std::string runBcfPeer(const std::vector<std::string>& arguments) {
    QStringList words{BCF_PEER_SCRIPT};
    for (const std::string& argument : arguments) {
        words.append(QString::fromStdString(argument));
    }
    QProcess node;
    node.start("node", words);
    node.waitForFinished(-1);
    EXPECT_EQ(node.readAllStandardError().toStdString(), "");
    return node.readAllStandardOutput().toStdString();
}

inline Point3 bcfVectorOf(const JsonValue& json) {
    return {json["x"].number(), json["y"].number(), json["z"].number()};
}

} // namespace thermarover::test
