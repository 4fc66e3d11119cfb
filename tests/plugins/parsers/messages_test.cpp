#include "support/common/files.hpp"
#include "support/stand_ins/stand_in_bridge.hpp"
#include "vda5050/vehicle.hpp"

#include "thermarover/companion/conversation.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/robot_jobs/missions.hpp"
#include "thermarover/ros/decoding.hpp"
#include "thermarover/serving/admission.hpp"

#include <nlohmann/json.hpp>

namespace thermarover::test {
namespace {

void feedDamagedMessages(const std::string& bytes, const std::string& name,
                         const std::function<void(const std::string&)>& read) {
    EXPECT_NO_THROW(read(bytes)) << name;
    feedDamagedCopies(bytes, name,
                      [&](const std::filesystem::path& file) { blamingFile(file, [&] { read(readBytes(file)); }); });
}

TEST(DamagedMessages, HttpRequest) {
    const Tokens tokens{"visitor", "inspector"};
    feedDamagedMessages("GET /visitor/way?a=b HTTP/1.1\r\nHost: a:1\r\nOrigin: http://a:1\r\nUpgrade: "
                        "websocket\r\nContent-Length: 0\r\n\r\n",
                        "request", [&](const std::string& request) {
                            const auto admission = admit(request, tokens, false);
                            if (!admission || admission->status != 200) {
                                throw InputError("it is refused", "Ask properly.");
                            }
                            EXPECT_THAT(request,
                                        HasSubstr(admission->role == Role::Visitor ? "/visitor/" : "/inspector/"));
                        });
}

/// The heads are damaged, and then sent after the sound ones so that each finds something to act on.
void feedConversation(const std::function<std::unique_ptr<Conversation>()>& make, const std::string& name,
                      const std::string& heads) {
    const Shared shared{std::make_shared<const Project>(loadProject(fixture("format-1")))};
    feedDamagedMessages(heads, name, [&](const std::string& lines) {
        const auto conversation = make();
        conversation->follow(shared);
        for (const std::string_view head : splitAt(lines, '\n')) {
            const auto length = std::bit_cast<std::array<char, 4>>(static_cast<std::uint32_t>(head.size()));
            const std::string packet = std::string(length.begin(), length.end()).append(head);
            try {
                conversation->answer(Packet::read(packet), {});
            } catch (const NoSolution&) {
                // The page shows that too.
            }
        }
    });
}

TEST(DamagedMessages, Wayfinding) {
    feedConversation(
        [] { return makeWayfinding(Role::Visitor); }, "way",
        R"({"type":"here","floor":"L1","position":[2,2],"heading":1})"
        "\n"
        R"({"type":"trip","to":{"tag":"exit"},"stop":{"node":"n2"},"profile":"manual-wheelchair","avoid":["stairs"],"emergency":true})"
        "\n"
        R"({"type":"step"})");
}

TEST(DamagedMessages, Surveying) {
    feedConversation(makeSurveying, "survey",
                     R"({"type":"open","scene":"air","points":1000})"
                     "\n"
                     R"({"type":"air","quantity":"pmv","axis":2,"share":0.4})"
                     "\n"
                     R"({"type":"probe","start":[0,0,2],"direction":[0,0.1,-1],"surfaces":true,"slice":true})"
                     "\n"
                     R"({"type":"markers","first":{"id":0,"position":[0,0,2]},"second":{"id":1,"position":[3,0,2]}})");
}

TEST(DamagedMessages, RosPointCloud) {
    const QByteArray message = cloudMessageOf({{1, 2, 3}, {4, 5, 6}}, "lidar").toCborValue().toCbor();
    feedDamagedMessages(message.toStdString(), "cloud.cbor", [](const std::string& bytes) {
        try {
            ros::cloudOf(QCborValue::fromCbor(QByteArray::fromStdString(bytes)), {});
        } catch (const std::runtime_error& fault) {
            throw InputError(fault.what(), "The link counts it as bad.");
        }
    });
}

TEST(RosPointCloud, ASizeThatNoIntegerHoldsIsRefused) {
    QCborMap message = cloudMessageOf({{1, 2, 3}}, "lidar");
    message[QString("width")] = 1e170;

    EXPECT_THAT(errorOf<std::runtime_error>([&] { ros::cloudOf(message, {}); }), HasSubstr("absurd"));
}

TEST(DamagedMessages, Vda5050State) {
    const LinkRequest request{Address::parse("mqtt://127.0.0.1/maker/1"), siteOf(ringProject(1)), "Robot 1"};
    feedDamagedMessages(
        R"({"version":"2.0.0","orderId":"","lastNodeId":"","nodeStates":[],"edgeStates":[],"operatingMode":"AUTOMATIC",
        "batteryState":{"batteryCharge":80,"charging":false},"safetyState":{"eStop":"NONE"},"errors":[{"errorType":"a","errorLevel":"WARNING"}],
        "agvPosition":{"x":1,"y":2,"theta":0.5,"mapId":"L1","positionInitialized":true}})",
        "state.json", [&](const std::string& state) {
            bool bad = false;
            vda::Vehicle(request,
                         {[](const auto&, const auto&) {},
                          [&](const Message::Body& told) { bad = bad || std::holds_alternative<message::Bad>(told); }})
                .hear("uagv/v2/maker/1/state", state);
            if (bad) {
                throw InputError("it is counted as bad", "Send a sound one.");
            }
        });
}

} // namespace
} // namespace thermarover::test
