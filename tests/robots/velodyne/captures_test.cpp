#include "support/common/files.hpp"
#include "support/common/lidar.hpp"
#include "support/common/scans.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/text.hpp"
#include "thermarover/extension/format_registry.hpp"
#include "thermarover/link/provider.hpp"
#include "thermarover/robot_jobs/mapping.hpp"
#include "thermarover/robot_jobs/missions.hpp"
#include "thermarover/spatial/neighbours.hpp"
#include "thermarover/velodyne/decoder.hpp"

#include <nlohmann/json.hpp>

#include <QUdpSocket>

namespace thermarover::test {
namespace {

template <typename Kind>
std::vector<Kind> allIn(const std::filesystem::path& file, const std::string& topic = {}) {
    const auto capture = openCapture(file, topic);
    Messages messages;
    while (capture->read(messages)) {
    }
    std::vector<Kind> found;
    for (const Message& each : messages) {
        if (const auto* body = each.as<Kind>()) {
            found.push_back(*body);
        }
    }
    return found;
}

double shareWithin(const std::vector<Offset3>& points, const std::vector<Offset3>& others, float reach) {
    const Neighbours index(others);
    return 1.0 *
           std::ranges::count_if(points,
                                 [&](const Offset3& point) { return index.nearest(point, reach).has_value(); }) /
           points.size();
}

TEST(Velodyne, AgreesWithVeloView) {
    SKIP_WITHOUT_SHARED_DATA();
    const std::string text = readText(sharedData("lidar/vlp16_opendlv/sampleVeloViewFrame1.csv"));
    std::vector<Offset3> wanted;
    for (const std::string_view line : splitAt(text, '\n')) {
        if (const auto cells = splitAt(line, ','); cells.size() >= 3 && parseNumber(cells[0])) {
            wanted.push_back(offsetFrom({}, {*parseNumber(cells[1]), -*parseNumber(cells[0]), *parseNumber(cells[2])}));
        }
    }
    const auto sweeps = allIn<message::Cloud>(sharedData("lidar/vlp16_opendlv/sampleShort.pcap"));
    EXPECT_EQ(sweeps.at(1).points->size(), wanted.size());
    const double share = shareWithin(wanted, sweeps.at(1).points->offsets, 0.01F);
    RecordProperty("within_1_cm", std::to_string(share));
    EXPECT_GT(share, 0.98);

    const auto old = allIn<message::Cloud>(sharedData("lidar/vlp16_veloview/vlp-16-test-90deg-1-50-frames.pcap"));
    ASSERT_EQ(old.size(), 52U) << "its product byte is an HDL-32E's";
    EXPECT_THAT(
        (std::array{old[0].points->size(), old[2].points->size(), old[16].points->size(), old[51].points->size()}),
        ElementsAre(5736, 13898, 13860, 274));
    EXPECT_THAT(errorOf([] { openCapture(sharedData("lidar/vlp16_small/velodyne_vlp32.pcap")); }),
                HasSubstr("an HDL-32E"));
}

TEST(Velodyne, DualReturnsInABagAgreeWithNebula) {
    SKIP_WITHOUT_SHARED_DATA();
    const PointCloud wanted =
        FormatRegistry::installed().readCloud(sharedData("lidar/vlp16_nebula/1673400472138016708.pcd"));
    double best = 0;
    for (const auto& sweep : allIn<message::Cloud>(sharedData("lidar/vlp16_nebula/1673400471837873222"))) {
        best = std::max(best, shareWithin(wanted.offsets, sweep.points->offsets, 0.02F));
    }
    EXPECT_GT(best, 0.98);
}

TEST(Velodyne, KeepsTimeOverTheHourAndReadsACutFile) {
    const ScratchFolder folder;
    const std::string bytes =
        pcapOf(packetsOf({.world = furnishedRoom(), .seconds = 2.55, .noise = 0, .product = 0x21}));
    const auto file = folder.write("Walk?cloud=1.PCAP", bytes.substr(0, bytes.size() - 100));
    const auto sweeps = allIn<message::Cloud>(file);
    ASSERT_EQ(sweeps.size(), 26U);
    for (std::size_t sweep = 0; sweep < sweeps.size(); ++sweep) {
        EXPECT_NEAR(sweeps[sweep].stamp - lidarEpoch, 0.1 * sweep, 2e-4);
    }
    const PointCloud& points = *sweeps[20].points;
    for (std::size_t point = 0; point < points.size(); point += 97) {
        const auto [x, y, z] = points.position(point);
        const double turned = 3600 * points.findField("time")->values[point];
        EXPECT_NEAR(std::remainder(degrees(std::atan2(-y, x)) - turned, 360), 0.2, 0.22);
        EXPECT_NEAR(degrees(std::atan2(z, std::hypot(x, y))), 2 * points.findField("ring")->values[point] - 15, 0.01);
    }
    EXPECT_THAT(openCapture(file)->facts().warnings, ElementsAre(HasSubstr("middle of a packet")));
    const auto other = folder.write("other.pcap", pcapOf(packetsOf({.seconds = 0.1, .product = 0x28})));
    EXPECT_THAT(errorOf([&] { openCapture(other); }), AllOf(HasSubstr("other.pcap"), HasSubstr("a VLP-32C")));
}

TEST(Velodyne, IsHeardOverUdp) {
    QUdpSocket socket;
    ASSERT_TRUE(socket.bind(QHostAddress::LocalHost));
    const quint16 port = socket.localPort();
    const Address address = Address::parse("udp://127.0.0.1:" + std::to_string(port));
    const LinkRequest request{address, siteOf({}), "Lidar"};
    EXPECT_THAT(errorOf([&] { providerFor(address).open(request); }), HasSubstr("cannot listen"));
    socket.close();
    const auto link = providerFor(address).open(request);
    std::size_t points = 0;
    for (const std::string& packet : packetsOf({.world = furnishedRoom(), .seconds = 3})) {
        socket.writeDatagram(packet.data(), packet.size(), QHostAddress::LocalHost, port);
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
        for (const Message& each : link->receive(unixTime())) {
            if (const auto* cloud = each.as<message::Cloud>()) {
                points = std::max(points, cloud->points->size());
            }
        }
        if (points > 28'000) {
            break;
        }
    }
    EXPECT_NEAR(points, 28'935, 40);
}

class Bags : public testing::TestWithParam<const char*> {};

/// The files were written by the Python library rosbags. Their lidar is 0.5 m up and turned to the left.
TEST_P(Bags, GiveTheirSensorsInTheRobotsFrame) {
    const std::filesystem::path file = fixture(GetParam());
    EXPECT_THAT(openCapture(file)->facts().cloudTopics, ElementsAre("/velodyne_points", "/camera/depth/points"));
    const auto clouds = allIn<message::Cloud>(file);
    ASSERT_EQ(clouds.size(), 2U);
    EXPECT_NEAR(clouds[1].stamp, 1'800'000'000.2, 1e-6);
    ASSERT_EQ(clouds[0].points->size(), 2U) << "the third is not finite";
    EXPECT_LT(distance(clouds[0].points->position(1), {0, 2, 1.5}), 1e-5);
    EXPECT_THAT(clouds[0].points->findField("ring")->values, ElementsAre(3, 7));
    EXPECT_THAT(clouds[0].points->findField("time")->values, ElementsAre(0, 0.0625));
    EXPECT_EQ(allIn<message::Cloud>(file, "/camera/depth/points").size(), 1U);
    EXPECT_LT(distance(allIn<message::Inertia>(file).at(0).turnRate, {0, 0.25, 0}), 1e-6);
    EXPECT_LT(distance(allIn<message::Laser>(file).at(0).points.at(0), {0, 3}), 1e-5);
    EXPECT_EQ(allIn<message::Place>(file).back().pose.position, (Point2{4, 5}));
    EXPECT_THAT(allIn<message::Bad>(file), IsEmpty());
    EXPECT_THAT(errorOf([&] { openCapture(file, "/none"); }), HasSubstr("/velodyne_points"));
}

TEST_P(Bags, AreReadOrRefusedWhenDamaged) {
    feedDamagedCopies(readBytes(fixture(GetParam())), GetParam(), [](const std::filesystem::path& file) {
        Warnings warnings;
        captureFacts(file, warnings);
    });
}

INSTANTIATE_TEST_SUITE_P(Formats, Bags, testing::Values("robot.bag", "robot.db3", "robot.mcap"));

TEST(Captures, AnMcapChunkThatFailsItsChecksumIsReported) {
    const ScratchFolder folder;
    std::string bytes =
        readBytes(fixture("robot.mcap")).replace(76, 4, "\x6B\xE9\x72\x21"); // It was written with none.
    EXPECT_EQ(allIn<message::Cloud>(folder.write("a.mcap", bytes)).size(), 2U);
    bytes[7000] ^= 1;
    EXPECT_THAT(allIn<message::Bad>(folder.write("b.mcap", bytes)),
                ElementsAre(testing::Field(&message::Bad::text, HasSubstr("checksum"))));
}

TEST(Captures, ARos1BagIsReadByItsIndexDespiteAWrongLength) {
    SKIP_WITHOUT_SHARED_DATA();
    std::string bytes = readBytes(sharedData("lidar/ros1/laser_scan_matcher_demo.bag"));
    // The first chunk's index of 278 messages is made to swallow the second chunk.
    const std::string length("\x08\x0D\x00\x00", 4);
    const auto at = bytes.find(length, bytes.find(std::string("count=\x16\x01\x00\x00", 10)));
    const ScratchFolder folder;
    const auto file = folder.write("old.bag", bytes.replace(at, 4, std::string("\xBF\x96\x03\x00", 4)));
    EXPECT_EQ(allIn<message::Laser>(file).size(), 360U);
}

TEST(Captures, NoPartOfABagIsPassedOverForBeingCompressed) {
    const ScratchFolder folder;
    folder.write("walk_0.db3", readBytes(fixture("robot.db3")));
    folder.write("walk_0.db3.zstd", "packed");
    EXPECT_EQ(allIn<message::Cloud>(folder.path()).size(), 2U);
    folder.write("walk_1.db3.zstd", "packed");
    EXPECT_THAT(errorOf([&] { openCapture(folder.path()); }), AllOf(HasSubstr("walk_1.db3.zstd"), HasSubstr("unzstd")));
}

TEST(Captures, DamagedPacketsAreMappedOrRefused) {
    feedDamagedCopies(pcapOf(packetsOf({.world = furnishedRoom(), .seconds = 0.12})), "walk.pcap",
                      [](const std::filesystem::path& file) {
                          Warnings warnings;
                          mapCapture(file, {}, {.leastCount = 1}, warnings);
                      });
}

} // namespace
} // namespace thermarover::test
