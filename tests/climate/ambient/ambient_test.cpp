#include "support/common/files.hpp"

#include "thermarover/ambient/logger_file.hpp"

#include <random>

namespace thermarover::test {
namespace {

struct ReadLog : LoggerFile {
    Warnings warnings;
};

ReadLog readLogFile(const std::filesystem::path& file, const Account::Answers& answers = {}) {
    Account account(answers);
    LoggerFile log = readLoggerFile(file, account);
    return {std::move(log), account.warnings()};
}

ReadLog readLog(const std::string& text, const Account::Answers& answers = {}) {
    const ScratchFolder folder;
    EXPECT_TRUE(isLoggerFile(folder.write("log.csv", text))) << text;
    return readLogFile(folder / "log.csv", answers);
}

std::vector<double> timesOf(const LoggerFile::Column& column) {
    std::vector<double> times;
    std::ranges::transform(column.samples, std::back_inserter(times), &Sample::time);
    return times;
}

Series seriesOf(SensorKind kind, double step, const std::function<double(double)>& value, double until = 86400) {
    Samples samples;
    for (int count = 0; count * step <= until; ++count) {
        samples.push_back({count * step, value(count * step)});
    }
    return {"s", kind, Quantity::Temperature, "room", false, std::make_shared<const Samples>(samples)};
}

TEST(LoggerFiles, RealOnesAreReadWhole) {
    SKIP_WITHOUT_SHARED_DATA();
    const ReadLog hobo = readLogFile(sharedData("building/sensors/HOBO_RH_logger.csv"));
    EXPECT_EQ(hobo.rows, 958U);
    EXPECT_EQ(hobo.columns.at(1).samples.front(), (Sample{1466527813, 52.572})) << "12:50:13 PM at GMT-04:00";
    const ReadLog office = readLogFile(sharedData("building/sensors/occupancy_datatest.txt"));
    EXPECT_EQ(office.firstTime, "2015-02-02T14:19:00");
    ASSERT_EQ(office.columns.size(), 4U) << "the humidity ratio is no relative humidity";
    EXPECT_EQ(office.columns[0].samples.front().value, 23.7);
    EXPECT_EQ(office.columns[3].samples.back().value, 1124);
    EXPECT_THAT(hobo.warnings, IsEmpty());
}

TEST(LoggerFiles, MayHaveASpreadsheetsDatesAndUnits) {
    const ReadLog log =
        readLog("Time,Temp,RH,Air velocity (fpm)\n46027.416667,21.5 °C,40%,100\n46027.5,22 °C,41.5%,200\n");
    EXPECT_EQ(log.firstTime, "2026-01-05T10:00:00");
    ASSERT_EQ(log.columns.size(), 3U);
    EXPECT_EQ(log.columns[0].samples[0].value, 21.5);
    EXPECT_EQ(log.columns[1].samples[1].value, 41.5);
    EXPECT_DOUBLE_EQ(log.columns[2].samples[0].value, 0.508);
    const ScratchFolder folder;
    EXPECT_FALSE(
        isLoggerFile(folder.write("cloud.csv", "east,north,up,temperature\n46027.4,5,1,20\n46027.5,5,1,21\n")));
}

TEST(LoggerFiles, GiveTheSameHoweverTheyAreWritten) {
    for (const char* text :
         {"time,Temperature (°C)\n2026-03-13T00:05:00,20\n2026-03-13T13:05:00,21.5\n",
          "Logger 7;;\nStart;13.03.2026 00:05;\n\nDatum;Uhrzeit;Temperatur "
          "[°C]\n13.03.2026;00:05;20,0\n13.03.2026;13:05;21,5\n",
          "Serial\tWhen\tTemp F\tDew point F\n1091449700\t3/13/26 12:05:00 AM\t68\t1\n1091449700\t3/13/26 1:05:00 "
          "PM\t70.7\t1\n",
          "TOA5,Station,CR300\nTIMESTAMP,RECORD,AirT\nTS,RN,Deg C\n,,Avg\n\"2026/03/13 00:05\",1,20\n\"2026/03/13 "
          "13:05\",2,21.5\n",
          "Timestamp,zoneTemp_K\n\"Mar 13, 2026 1:05 PM\",294.65\n13-Mar-26 00:05:00,293.15\n"}) {
        const ReadLog log = readLog(text);
        ASSERT_EQ(log.columns.size(), 1U) << text;
        EXPECT_EQ(log.firstTime, "2026-03-13T00:05:00") << text;
        EXPECT_EQ(log.lastTime, "2026-03-13T13:05:00") << text;
        EXPECT_NEAR(log.columns[0].samples.at(0).value, 20, 1e-9) << text;
        EXPECT_NEAR(log.columns[0].samples.at(1).value, 21.5, 1e-9) << text;
        EXPECT_THAT(log.warnings, IsEmpty()) << text;
    }
    for (const char* time : {"1773360300", "1773360300000", "2026-03-13T00:05:00Z", "2026-03-13 05:35:00.000+05:30",
                             "2026-03-12T19:05-0500"}) {
        EXPECT_EQ(readLog(std::string("t,RH\n") + time + ",40\n").columns.at(0).samples.at(0).time, 1773360300) << time;
    }
}

TEST(LoggerFiles, TellDayFromMonthByTheFlowOfTimeOrElseSaySo) {
    EXPECT_EQ(readLog("t,RH\n03/04/2026 23:00,1\n03/05/2026 00:00,1\n").firstTime, "2026-03-04T23:00:00");
    EXPECT_EQ(readLog("t,RH\n03/04/2026 23:00,1\n04/04/2026 00:00,1\n").firstTime, "2026-04-03T23:00:00");
    EXPECT_THAT(errorOf<Question>([] { readLog("t,RH\n03/04/2026 23:00,1\n"); }), HasSubstr("day or the month first"));
    EXPECT_EQ(readLog("Date (m/d/y),RH\n03/04/2026 23:00,1\n").firstTime, "2026-03-04T23:00:00");
    EXPECT_EQ(readLog("t,RH\n03/04/26 23:00,1\n", {{choice_key::dateOrder, "ymd"}}).firstTime, "2003-04-26T23:00:00");
    EXPECT_THAT(errorOf([] {
                    readLog("t,RH\n03/04/2026 23:00,1\n", {{choice_key::dateOrder, "ymd"}});
                }),
                HasSubstr("is no date in that order"));
}

TEST(LoggerFiles, TellTheTwoPassesOfAutumnsHourApart) {
    constexpr double midnightUtc = 1'761'436'800; // 26 October 2025, which is 02:00 in Berlin's summer time.
    const std::vector<std::string> clocks{"01:30", "02:00", "02:30", "02:00", "02:30", "03:00"};
    std::string oldestFirst;
    std::string newestFirst;
    for (const std::string& clock : clocks) {
        const std::string row = "2025-10-26 " + clock + ",20\n";
        oldestFirst += row;
        newestFirst.insert(0, row);
    }
    const auto halfHourly = ElementsAre(midnightUtc - 1800, midnightUtc, midnightUtc + 1800, midnightUtc + 3600,
                                        midnightUtc + 5400, midnightUtc + 7200);
    EXPECT_THAT(timesOf(readLog("Time,°C\n" + oldestFirst, {{choice_key::timeZone, "europe/berlin"}}).columns[0]),
                halfHourly);
    EXPECT_THAT(timesOf(readLog("Time (Europe/Berlin),°C\n" + newestFirst).columns[0]), halfHourly);
    EXPECT_THAT(timesOf(readLog("Time zone: Europe/Berlin\nTime,°C\n" + oldestFirst).columns[0]), halfHourly);
    EXPECT_THAT(readLog("Time (UTC+1),°C\n2025-10-26 02:00,20\n2025-10-26 02:00,21\n").warnings,
                ElementsAre(HasSubstr("give the time zone")));
    EXPECT_THAT(readLog("Time (Europe/Berlin),°C\n2025-03-30 02:30,20\n").warnings,
                ElementsAre(HasSubstr("summer time skips")));
}

TEST(LoggerFiles, AskWhereAZoneOrAUnitCouldBeSeveral) {
    const std::string chinaOrChicago = "Time,°C\n2026-01-05 10:00 CST,20\n";
    EXPECT_THAT(errorOf<Question>([&] { readLog(chinaOrChicago); }), HasSubstr("\"CST\""));
    EXPECT_THAT(timesOf(readLog(chinaOrChicago, {{choice_key::timeZone, "America/Chicago"}}).columns[0]),
                ElementsAre(1'767'628'800));
    EXPECT_THAT(errorOf([&] {
                    readLog(chinaOrChicago, {{choice_key::timeZone, "Atlantis"}});
                }),
                HasSubstr("no time zone \"Atlantis\""));
    const std::string unlabelled = "Time,Temp\n2026-01-05 10:00,68\n";
    EXPECT_THAT(errorOf<Question>([&] { readLog(unlabelled); }), HasSubstr("Fahrenheit"));
    EXPECT_NEAR(readLog(unlabelled, {{choice_key::temperatureUnit, "fahrenheit"}}).columns[0].samples[0].value, 20,
                1e-9);
}

TEST(LoggerFiles, TakeRowsOfQuantitiesAndTheUsersHeadings) {
    const ReadLog rows =
        readLog("entity_id,state,last_changed\nsensor.hall_temperature,21,2026-01-05T10:00:00Z\n"
                "sensor.hall_humidity,40,2026-01-05T10:00:00Z\nsensor.power,900,2026-01-05T10:00:00Z\n");
    ASSERT_EQ(rows.columns.size(), 2U);
    EXPECT_EQ(rows.columns[0].quantity, Quantity::Humidity);
    EXPECT_EQ(rows.columns[1].samples.at(0).value, 21);
    EXPECT_THAT(rows.warnings, ElementsAre(HasSubstr("sensor.power")));

    const std::string probes = "Time,P1,Humdity,Supply air (°C)\n2026-01-05 10:00,68,40,35\n";
    const ReadLog named = readLog(probes, {{choice_key::column("p1"), "temperature (°F)"}});
    ASSERT_EQ(named.columns.size(), 1U);
    EXPECT_NEAR(named.columns[0].samples.at(0).value, 20, 1e-9);
    EXPECT_THAT(named.warnings, ElementsAre(HasSubstr("nearest known one is \"humidity\""), HasSubstr("Supply air")));
}

TEST(LoggerFiles, AWorkbookGivesItsDatesPercentagesAndTheChosenSheet) {
    const ReadLog log = readLogFile(fixture("logger.xlsx"), {{choice_key::timeZone, "UTC"}});
    ASSERT_EQ(log.columns.size(), 2U);
    EXPECT_EQ(log.columns[0].samples, (Samples{{1'767'571'200, 20.125}, {1'767'573'000, 21.5}}));
    EXPECT_EQ(log.columns[1].samples.at(1).value, 41.5);
    EXPECT_THAT(log.warnings, ElementsAre(HasSubstr("\"February\" has such a table too")));
    EXPECT_EQ(readLogFile(fixture("logger.xlsx"), {{choice_key::worksheet, "february"}}).firstTime,
              "2026-02-01T12:00:00");
}

TEST(LoggerFiles, KeepWhatIsGoodAndNameTheDamage) {
    const std::string text = "Time,Room,CO₂ (ppm)\n2026-01-01 10:00,A,400\n2026-01-01 10:00,B,900\n2026-01-01 "
                             "10:00,A,420\n2026-01-01 10:01,A,Err\n"
                             "2026-01-01 10:02,A,-9999\nlater,A,1\n2026-01-01 09:59,A,500\n2026-01-01 11:00,A,600\n";
    const ReadLog log = readLog(text);
    ASSERT_EQ(log.columns.size(), 2U);
    EXPECT_EQ(log.duplicates, 1U);
    EXPECT_EQ(log.columns[0].samples.at(1).value, 410);
    EXPECT_EQ(gapsIn(log.columns[0].samples).size(), 1U);
    EXPECT_THAT(log.warnings,
                ElementsAre(HasSubstr("The mean is taken"), HasSubstr("\"later\" in line 7"), HasSubstr("2 values")));
    feedDamagedCopies(text, "log.csv", [](const std::filesystem::path& file) { readLogFile(file); });

    const ScratchFolder folder;
    EXPECT_THAT(errorOf([&] { readLogFile(folder.write("a.csv", "t,Temp\n2026-01-01 10:00,21,5\n")); }),
                HasSubstr("more numbers than headings"));
    EXPECT_FALSE(isLoggerFile(folder.write("scan.csv", "x,y,z,temperature,time\n1,2,3,20,1773360300\n")));
}

TEST(Ambient, ALoggerThatNeverRanIsToldFromAListOfPoints) {
    for (const char* text : {"Time,Temperature (°C),RH (%)\n", "Serial;20431\r\n\r\nDate;Time;CO2\r\n;;ppm\r\n"}) {
        EXPECT_THAT(errorOf([&] { readLog(text); }), HasSubstr("no readings below them")) << text;
    }
    const ScratchFolder folder;
    EXPECT_FALSE(isLoggerFile(folder.write("scan.csv", "time,east,north,up,temperature\n0.1,1,2,3,20\n")));
    EXPECT_FALSE(
        isLoggerFile(folder.write("quoted.csv", "time,x,y,z,temperature\n\"0.1\",\"1\",\"2\",\"3\",\"20\"\n")));
}

TEST(Ambient, AVisitCountsOnceHoweverManyReadingsItHas) {
    const auto constant = [](double value) { return [value](double) { return value; }; };
    const Series robot = seriesOf(SensorKind::Robot, 1, constant(20), 200);
    const Series thermostat = seriesOf(SensorKind::Building, 60, constant(30));
    const Series logger{.sensor = "t", .room = "room", .samples = std::make_shared<const Samples>(Samples{{5000, 24}})};
    const std::vector all{robot, thermostat, logger};
    EXPECT_NEAR(summariseRooms(all, Quantity::Temperature).at("room").mean, 22, 1e-9);
    EXPECT_NEAR(summariseRooms(all, Quantity::Temperature, {.from = 6000}).at("room").mean, 30, 1e-9);
}

TEST(Ambient, ExposesFaultySensorsAndClearsSoundOnes) {
    std::mt19937 random(1);
    std::normal_distribution<double> normal;
    const auto air = [](double time) { return 21 + 2 * std::sin(time / 14000); };
    std::vector robots{
        seriesOf(SensorKind::Robot, 1800, [&](double time) { return air(time) + 0.1 * normal(random); })};
    const auto check = [&](const std::function<double(double)>& reads, double until = 86400) {
        return checkSensor(seriesOf(SensorKind::Building, 700, reads, until), robots);
    };
    using enum SensorVerdict;
    EXPECT_EQ(check([&](double time) { return air(time) + 0.6; }).verdict, Agrees);
    EXPECT_NEAR(check([&](double time) { return air(time) + 2; }).bias, 2, 0.05);
    EXPECT_EQ(check([&](double time) { return air(time) + 2; }).verdict, ReadsHigh);
    EXPECT_EQ(check([&](double time) { return air(time) - 1.5; }).verdict, ReadsLow);
    EXPECT_EQ(check([](double) { return 21; }).verdict, Stuck);
    EXPECT_EQ(check([&](double time) { return air(time) + 3 * normal(random); }).verdict, Erratic);
    EXPECT_EQ(check([](double) { return 40; }, 2200).verdict, TooFew);
    robots[0].simulated = true;
    EXPECT_EQ(check([](double) { return 40; }).verdict, TooFew) << "a simulation says nothing of a real sensor";
}

} // namespace
} // namespace thermarover::test
