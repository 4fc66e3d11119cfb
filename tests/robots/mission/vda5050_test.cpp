#include "missions.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/core/json.hpp"
#include "thermarover/link/inbox.hpp"
#include "thermarover/mqtt/subscriber.hpp"
#include "thermarover/notifications/notice.hpp"

#include <fmt/format.h>

#include <QStandardPaths>
#include <QTcpServer>
#include <QTcpSocket>

namespace thermarover::test {
namespace {

/// Both are held at once, so they differ.
std::array<quint16, 2> twoFreePorts() {
    QTcpServer first;
    QTcpServer second;
    first.listen(QHostAddress::LocalHost);
    second.listen(QHostAddress::LocalHost);
    return {first.serverPort(), second.serverPort()};
}

/// Debian's mosquitto and vda-5050-lib's virtual vehicle, on loopback. The vehicle uses the open port.
class Vda5050 : public testing::Test {
protected:
    void SetUp() override {
        if (mosquitto.isEmpty()) {
            GTEST_SKIP() << "mosquitto is not installed; packaging/test does that";
        }
        makeCertificate(folder / "broker");
        ASSERT_EQ(QProcess::execute("mosquitto_passwd",
                                    {"-c", "-b", QString::fromStdString(folder / "passwords"), "ann", "s3cret word"}),
                  0);
        folder.write(
            "broker.conf",
            fmt::format("per_listener_settings true\nuser root\nlistener {} 127.0.0.1\nallow_anonymous true\n"
                        "listener {} 127.0.0.1\npassword_file passwords\ncertfile broker.pem\nkeyfile broker.key\n",
                        openPort, securePort));
        startBroker();

        project.round.taskTime = 0;
        project.round.robots[0].speed = 5;
        project.allocation.reset();
        const Point2 dock = project.network.findNode(project.round.depot)->position;
        const auto schemas = sharedData("plans/vda5050/2.1.0");
        vehicle.setProcessChannelMode(QProcess::MergedChannels);
        vehicle.start("node",
                      {VEHICLE_SCRIPT, QString("mqtt://127.0.0.1:%1").arg(openPort), "001", QString::number(dock.x),
                       QString::number(dock.y), std::filesystem::exists(schemas) ? schemas.c_str() : ""});
        ASSERT_TRUE(pumpUntil([&] { return log().contains("ready") || vehicle.state() == QProcess::NotRunning; }) &&
                    log().contains("ready"))
            << log().toStdString();
    }

    void TearDown() override {
        for (QProcess* process : {&vehicle, &broker}) {
            process->kill();
            process->waitForFinished();
        }
    }

    void startBroker() {
        broker.setWorkingDirectory(QString::fromStdString(folder.path()));
        broker.start(mosquitto, {"-c", "broker.conf"});
        // The port may answer before the event loop has told QProcess of the start.
        ASSERT_TRUE(broker.waitForStarted());
        ASSERT_TRUE(pumpUntil([&] {
                        QTcpSocket probe;
                        probe.connectToHost(QHostAddress::LocalHost, openPort);
                        return probe.waitForConnected() || broker.state() == QProcess::NotRunning;
                    }) &&
                    broker.state() == QProcess::Running)
            << broker.readAllStandardError().toStdString();
    }

    const QString& log() { return printed += vehicle.readAll(); }

    std::string secureLink(bool trusting) const {
        Address address = Address::parse(fmt::format("mqtts://ann@127.0.0.1:{}/Virtual/001", securePort));
        if (trusting) {
            address.setOption("ca", folder / "broker.pem");
        }
        return address.text();
    }
    std::string openLink() const { return fmt::format("mqtt://127.0.0.1:{}/uagv/v2/Virtual/001", openPort); }

    static bool isInCorridor(const FleetState& state) {
        const Point2 at = state.robots[0].place->body.pose.position;
        return at.y > 5 && std::abs(at.x - 5) > 0.5;
    }

    /// Whether it comes to rest before the next door.
    static bool halts(MissionRun& run) {
        const RobotState& robot = run.mission().state().robots[0];
        Latest<message::Place> moved = *robot.place;
        const auto hasRested = [&](const FleetState&) {
            if (robot.place->body.pose != moved.body.pose) {
                moved = *robot.place;
            }
            return robot.place->time > moved.time + 0.5;
        };
        return runUntil(run, hasRested) && moved.body.pose.position.x < 10.5 && moved.body.pose.position.y < 11.5;
    }

    const ScratchFolder folder;
    const QString mosquitto = QStandardPaths::findExecutable("mosquitto", {"/usr/sbin", "/usr/bin", "/usr/local/sbin"});
    const std::array<quint16, 2> ports = twoFreePorts();
    const quint16 openPort = ports[0];
    const quint16 securePort = ports[1];
    Project project = ringProject(1);
    QProcess broker;
    QProcess vehicle;
    QString printed;
};

TEST_F(Vda5050, RunsATourOverTlsWithAPasswordInMessagesThatFitTheSchemas) {
    const std::string link = secureLink(true);
    MissionRun run(project, {{link}, folder / "tour.sqlite", {{link, "s3cret word"}}});
    ASSERT_TRUE(runUntil(run, isPlaced)) << run.mission().state().robots[0].connection.text;
    run.start({});
    ASSERT_TRUE(runUntil(run, isInCorridor));
    run.mission().pause();
    EXPECT_TRUE(halts(run));
    run.mission().resume();
    ASSERT_TRUE(runUntil(run, hasEnded));
    run.close();

    const FleetState& state = run.mission().state();
    EXPECT_EQ(state.count(TaskState::Done), 4U);
    EXPECT_EQ(alertTexts(state), "");
    EXPECT_EQ(state.badMessages(), 0U) << state.robots[0].lastBad;
    EXPECT_TRUE(std::any_of(state.robots[0].trail.begin(), state.robots[0].trail.end(),
                            [](const Waypoint& point) { return point.position.y > 13.3; }));
    EXPECT_THAT(readBytes(folder / "tour.sqlite"), Not(HasSubstr("s3cret")));
    SKIP_WITHOUT_SHARED_DATA();
    EXPECT_THAT(log().toStdString(), AllOf(HasSubstr("stopPause valid"), HasSubstr("stateRequest valid"),
                                           testing::ContainsRegex("order [^ ]+ valid"), Not(HasSubstr("invalid"))));
}

TEST_F(Vda5050, CancelStopsTheVehicleAndDockBringsItBack) {
    MissionRun run(project, {{openLink()}});
    ASSERT_TRUE(runUntil(run, isPlaced));
    run.start({});
    ASSERT_TRUE(runUntil(run, isInCorridor));
    run.mission().cancel();
    EXPECT_TRUE(halts(run));
    run.mission().dock();
    ASSERT_TRUE(runUntil(run, [](const FleetState& state) { return state.mission.phase == MissionPhase::Finished; }));
    EXPECT_LT(distance(run.mission().state().robots[0].place->body.pose.position,
                       project.network.findNode(project.round.depot)->position),
              0.3)
        << alertTexts(run.mission().state());
    EXPECT_THAT(log().toStdString(), AllOf(HasSubstr("cancelOrder"), Not(HasSubstr("invalid"))));
}

TEST_F(Vda5050, FinishesItsTourAfterTheBrokerRestartsAndSendsNoOrderTwice) {
    MissionRun run(project, {{openLink()}});
    ASSERT_TRUE(runUntil(run, isPlaced));
    run.start({});
    ASSERT_TRUE(runUntil(run, isInCorridor));
    broker.kill();
    broker.waitForFinished();
    ASSERT_TRUE(runUntil(run, std::not_fn(isConnected)));
    startBroker();
    ASSERT_TRUE(runUntil(run, hasEnded));
    EXPECT_EQ(run.mission().state().count(TaskState::Done), 4U) << alertTexts(run.mission().state());
    QStringList orders = log().split('\n').filter("order thermarover");
    EXPECT_GT(orders.size(), 8);
    EXPECT_EQ(orders.removeDuplicates(), 0);
}

TEST_F(Vda5050, AStopThatIsOrderedWithoutABrokerArrivesWhenItIsBack) {
    // So slowly that only the stop can end its order, however long the broker is away.
    project.round.robots[0].speed = 0.05;
    const Point2 dock = project.network.findNode(project.round.depot)->position;
    MissionRun run(project, {{openLink()}});
    ASSERT_TRUE(runUntil(run, isPlaced));
    run.start({});
    ASSERT_TRUE(runUntil(run, [&](const FleetState& state) {
        return distance(state.robots[0].place->body.pose.position, dock) > 0.05;
    }));
    broker.kill();
    broker.waitForFinished();
    run.mission().stopAll();
    ASSERT_TRUE(runUntil(run, std::not_fn(isConnected)));
    EXPECT_EQ(run.mission().state().mission.phase, MissionPhase::Pausing);
    startBroker();
    EXPECT_TRUE(runUntil(run, [](const FleetState& state) { return state.mission.phase == MissionPhase::Paused; }));
    // The script's listener has a connection of its own, which may be back too late to hear it.
    EXPECT_TRUE(pumpUntil([&] { return log().contains("the vehicle got cancelOrder"); })) << log().toStdString();
}

TEST_F(Vda5050, ATaskIsDoneOnlyWhenTheVehicleHasFinishedItsAction) {
    setAction(project.round, TaskAction::Panorama);
    project.round.tasks.resize(1);
    for (const auto& [action, done] : std::map<std::string, std::size_t>{{"noop", 1}, {"unheardOf", 0}}) {
        MissionRun run(project, {{openLink() + "?action=" + action}});
        ASSERT_TRUE(runUntil(run, isPlaced));
        run.start({});
        ASSERT_TRUE(runUntil(run, hasEnded));
        EXPECT_EQ(run.mission().state().count(TaskState::Done), done) << alertTexts(run.mission().state());
    }
    EXPECT_THAT(log().toStdString(), Not(HasSubstr("invalid")));
}

TEST_F(Vda5050, GetsNoOrderWhileAPersonHasItAndGoesOnWhenItIsHandedBack) {
    for (const auto& [take, handBack] : {std::pair("mode MANUAL\n", "mode AUTOMATIC\n"), {"pause\n", "unpause\n"}}) {
        MissionRun run(project, {{openLink()}});
        const FleetState& state = run.mission().state();
        ASSERT_TRUE(runUntil(run, isPlaced));
        run.start({});
        ASSERT_TRUE(runUntil(run, isInCorridor));
        vehicle.write(take);
        ASSERT_TRUE(
            runUntil(run, [](const FleetState& now) { return now.robots[0].status.activity == Activity::TakenOver; }));
        const double since = run.now();
        ASSERT_TRUE(runUntil(run, [&](const FleetState&) { return run.now() > since + 0.5; }));
        const qsizetype told = log().count("valid") + log().count("unchecked");
        ASSERT_TRUE(runUntil(run, [&](const FleetState&) { return run.now() > since + 3; }));
        EXPECT_EQ(log().count("valid") + log().count("unchecked"), told) << take;
        EXPECT_THAT(errorOf([&] {
                        run.mission().obey({MissionOrder::Verb::HandBack, "Robot 1"});
                    }),
                    HasSubstr("at the robot itself"));
        vehicle.write(handBack);
        ASSERT_TRUE(runUntil(run, hasEnded));
        EXPECT_EQ(state.count(TaskState::Done), 4U) << alertTexts(state);
    }
}

TEST_F(Vda5050, IsAskedForItsFactsheetKeepsSpeedLimitsAndChargesByItsActions) {
    project.round.tasks.resize(1);
    for (Edge& lane : project.network.edges) {
        if (lane.kind == EdgeKind::Door) {
            lane.attributes[lane_attribute::speedLimit] = 2.5;
        }
    }
    MissionRun run(project, {{openLink() + "?charge=yes"}});
    ASSERT_TRUE(runUntil(run, isPlaced));
    for (int round = 0; round < 2; ++round) {
        run.start({});
        run.advance();
        ASSERT_TRUE(runUntil(run, hasEnded));
        EXPECT_EQ(run.mission().state().count(TaskState::Done), 1U);
    }
    EXPECT_EQ(alertTexts(run.mission().state()), "");
    EXPECT_THAT(log().toStdString(),
                AllOf(HasSubstr("got factsheetRequest"), HasSubstr("speed 2.5"), HasSubstr("speed 5"),
                      HasSubstr("got startCharging"), Not(HasSubstr("invalid"))));
}

TEST_F(Vda5050, SpeaksVersion3WithinItsFactsheetAndWaitsForEachCancel) {
    const Point2 dock = project.network.findNode(project.round.depot)->position;
    const auto schemas = sharedData("plans/vda5050/3.0.0");
    vehicle.kill();
    vehicle.waitForFinished();
    vehicle.start("node", {VEHICLE_3_SCRIPT, QString("mqtt://127.0.0.1:%1").arg(openPort), QString::number(dock.x),
                           QString::number(dock.y), exists(schemas) ? schemas.c_str() : ""});
    ASSERT_TRUE(pumpUntil([&] { return log().contains("listening") || vehicle.state() == QProcess::NotRunning; }));
    // Its topic has the word by which the library's log tells of a certificate that is not trusted.
    MissionRun run(project, {{fmt::format("mqtt://127.0.0.1:{}/Verified/verify-1", openPort)}});
    const FleetState& state = run.mission().state();
    ASSERT_TRUE(runUntil(run, [&](const FleetState&) {
        return log().contains("factsheetRequest") && state.messages > 6;
    })) << log().toStdString();
    run.start({});
    ASSERT_TRUE(runUntil(run, hasEnded));
    EXPECT_EQ(state.count(TaskState::Done), 4U);
    EXPECT_EQ(alertTexts(state), "");
    EXPECT_TRUE(state.robots[0].battery->body.charging);
    run.mission().obey(
        {.verb = MissionOrder::Verb::Locate, .robot = "Robot 1", .pose = {project.floors[0].id, {{11, 2}}}});
    EXPECT_TRUE(runUntil(run, [](const FleetState& now) { return now.robots[0].place->body.pose.position.x == 11; }));
    EXPECT_THAT(log().toStdString(), AllOf(HasSubstr("stopCharging"), HasSubstr("cancelOrder"),
                                           Not(HasSubstr("refused")), Not(HasSubstr("invalid"))));
}

/// Hears one topic of the open port, and can publish.
class Eavesdropper {
public:
    Eavesdropper(quint16 port, const std::string& topic) : broker_(Address{"mqtt", {}, "127.0.0.1", port}, {}) {
        const auto received = [this](const std::string&, std::string_view payload) { heard_ = payload; };
        broker_.listen({topic}, {{[](bool, const std::string&) {}, received}, [] {}});
        EXPECT_TRUE(pumpUntil([&] { return !last().empty(); }, [&] { publish(topic, "{}"); }));
    }

    std::string last() {
        const auto held = broker_.lock();
        return heard_;
    }

    void publish(const std::string& topic, const std::string& payload) {
        const auto held = broker_.lock();
        broker_.publish(topic, payload);
    }

private:
    std::string heard_;
    mqtt::Subscriber broker_;
};

TEST_F(Vda5050, ItsBrokerAlsoOpensDoors) {
    Eavesdropper controller(openPort, "house/door_requests");
    const Address address = Address::parse(fmt::format("mqtt://127.0.0.1:{}/house", openPort));
    const auto facilities = providerFor(address).openFacilities({address});
    const Passage door{Passage::Kind::Door, "Plant \"A\""};
    ASSERT_TRUE(pumpUntil([&] { return controller.last().find(R"("value":2)") != std::string::npos; },
                          [&] { ASSERT_EQ(facilities->request("Ada", door, 0), PassageState::Waiting); }));
    EXPECT_EQ(JsonValue::parse(controller.last())["door_name"].text(), door.name);
    ASSERT_TRUE(pumpUntil([&] { return facilities->request("Ada", door, 0) == PassageState::Open; },
                          [&] {
                              controller.publish("house/door_states",
                                                 R"({"door_name": "Plant \"A\"", "current_mode": {"value": 2}})");
                          }));
    facilities->release("Ada", door);
    EXPECT_TRUE(pumpUntil([&] { return controller.last().find(R"("value":0)") != std::string::npos; }));
}

TEST_F(Vda5050, ItsBrokerAlsoTakesNoticesWithAStoredPassword) {
    qputenv("XDG_CONFIG_HOME", (folder / "settings").c_str());
    Eavesdropper listener(openPort, "Virtual/001");
    putRecipient(project, "Desk", secureLink(true), "wrong", false);
    const Notice notice{.id = "a-1", .title = "Room \"#\"\nis hot"};
    EXPECT_THAT(errorOf<NoSolution>([&] { deliver(notice, project.recipients[0]); }), HasSubstr("user and password"));
    putRecipient(project, "Desk", secureLink(true), "s3cret word", false);
    deliver(notice, project.recipients.at(0));
    EXPECT_TRUE(pumpUntil([&] { return JsonValue::parse(listener.last()).textOr("title") == notice.title; }));
}

TEST_F(Vda5050, SaysWhyItCannotConnect) {
    for (const auto& [trusting, reason] :
         {std::pair(true, "user and password"), {false, "certificate is not trusted"}}) {
        const std::string link = secureLink(trusting);
        MissionRun run(project, {{link}, {}, {{link, "wrong"}}});
        ASSERT_TRUE(runUntil(run, [](const FleetState& state) { return !state.robots[0].connection.text.empty(); }));
        EXPECT_THAT(run.mission().state().robots[0].connection.text, HasSubstr(reason));
    }
}

} // namespace
} // namespace thermarover::test
