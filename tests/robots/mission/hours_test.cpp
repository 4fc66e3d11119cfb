#include "dispatch.hpp"

#include "thermarover/network/lookup.hpp"
#include "thermarover/planning_jobs/timetables.hpp"

namespace thermarover::test {
namespace {

Project ringInUtc() {
    Project project = ringProject(1);
    setTimeZone(project, "UTC");
    return project;
}

std::string taskCalled(const Project& project, const char* name) {
    return nodeCalled(project.network, name).id;
}

TEST(Hours, ARoomIsVisitedOnlyOnceItOpens) {
    Project project = ringInUtc();
    closeRoom(project, roomCalled(project.network, "Library"), parseHours("23:00-00:30"));
    Dispatch dispatch(project);
    dispatch.finish([&] { ASSERT_TRUE(dispatch.now >= 1800 || dispatch.roomOf(0) != "Library"); });
    ASSERT_EQ(dispatch.done().size(), 4U);
    EXPECT_LT(dispatch.done()[2].second, 300) << "the others do not wait";
    EXPECT_EQ(alertTexts(dispatch.state()), "");
}

TEST(Hours, ATaskThatOpensTooLateIsReportedWithItsHours) {
    Project project = ringInUtc();
    setTaskHours(project, taskCalled(project, "Office"), parseHours("12:00-13:00"));
    closeRoom(project, roomCalled(project.network, "Store"), parseHours("Thu"));
    Dispatch dispatch(project);
    dispatch.finish();
    EXPECT_LT(dispatch.now, 400);
    EXPECT_EQ(dispatch.done().size(), 2U);
    EXPECT_THAT(alertTexts(dispatch.state()),
                AllOf(HasSubstr("Office is left out: it may be done only Daily 12:00-13:00"),
                      HasSubstr("Store is closed to robots until Fri 1970-01-02 00:00")));
}

TEST(Hours, ARobotLeavesARoomThatClosesRoundIt) {
    Project project = ringInUtc();
    project.round.taskTimes[taskCalled(project, "Kitchen")] = 3000;
    closeRoom(project, roomCalled(project.network, "Kitchen"), parseHours("00:10-20:00"));
    Dispatch dispatch(project);
    bool wasInside = false;
    dispatch.finish([&] {
        wasInside = wasInside || dispatch.roomOf(0) == "Kitchen";
        ASSERT_TRUE(dispatch.now < 600 || dispatch.roomOf(0) != "Kitchen");
    });
    EXPECT_TRUE(wasInside && dispatch.isDocked(0));
    EXPECT_EQ(dispatch.done().size(), 3U);
}

TEST(Hours, WhatClosesSoonOrHasPriorityComesFirst) {
    for (const bool byPriority : {false, true}) {
        Project project = ringInUtc();
        project.allocation.reset();
        // It is the farthest from the dock.
        const std::string library = taskCalled(project, "Library");
        if (byPriority) {
            setPriority(project.round, library, Priority::High);
            setPriority(project.round, taskCalled(project, "Office"), Priority::Low);
        } else {
            setTaskHours(project, library, parseHours("22:00-00:20"));
        }
        Dispatch dispatch(project);
        dispatch.finish();
        ASSERT_EQ(dispatch.done().size(), 4U);
        EXPECT_EQ(dispatch.done().front().first, "Library");
        EXPECT_TRUE(!byPriority || dispatch.done().back().first == "Office");
    }
}

TEST(Weekly, StartsKeepTheirClockTimeAcrossDaylightSaving) {
    const TimeZone berlin = *TimeZone::named("Europe/Berlin");
    constexpr double march27 = 1806105600; // 2027-03-27 00:00 UTC. The clocks change on the 28th, and on October 31st.
    constexpr double october30 = march27 + 217 * 86400;
    const auto hoursOf = [&](const char* start, double day) {
        std::vector<double> hours;
        for (const double time : timesOf(parseStart(start), berlin, day, day + 3 * 86400)) {
            hours.push_back((time - day) / 3600);
        }
        return hours;
    };
    EXPECT_THAT(hoursOf("22:00", march27), ElementsAre(21, 24 + 20, 48 + 20));
    EXPECT_THAT(hoursOf("02:30", march27), ElementsAre(1.5, 24 + 1.5, 48 + 0.5)) << "the time that is skipped";
    EXPECT_THAT(hoursOf("02:30", october30), ElementsAre(0.5, 24 + 0.5, 48 + 1.5)) << "the time that is repeated";
    EXPECT_THAT(hoursOf("Mon-Fri 22:00", march27), ElementsAre(48 + 20));
    const TimeSpan night = *nextSpanOf(parseHours("Sat 22:00-06:00"), berlin, march27);
    EXPECT_EQ(night.until - night.from, 7 * 3600);
    EXPECT_EQ(dateAndClockText(night.until, berlin), "Sun 2027-03-28 06:00");
}

TEST(Weekly, TimesAreReadAsPeopleTypeThem) {
    for (const auto& [typed, meant] :
         std::map<std::string, std::string>{{"22:30", "Daily 22:30"},
                                            {"weekdays at 10:30 PM", "Mon-Fri 22:30"},
                                            {"Sat, Sun 6.05", "Sat-Sun 06:05"},
                                            {"Fri–Mon 12 am", "Mon, Fri-Sun 00:00"},
                                            {"every Tuesday and Thursday 7", "Tue, Thu 07:00"},
                                            {"Sun 24:00", "Mon 00:00"},
                                            {"Monday to Wednesday\u00a012:15\u202fp.m.", "Mon-Wed 12:15"}}) {
        EXPECT_EQ(describe(parseStart(typed)), meant);
        EXPECT_EQ(parseStart(meant), parseStart(typed));
    }
    EXPECT_EQ(describe(parseHours("mon-fri 7 am – 6 pm")), "Mon-Fri 07:00-18:00");
    EXPECT_EQ(parseHours(describe(parseHours("weekends"))), (WeeklyHours{0x60, 0, 0}));
    for (const char* wrong : {"", "25:00", "Mon 7:60", "Noday 7:00", "13 pm", "7:00-8:00", "T 7:00"}) {
        EXPECT_THROW(parseStart(wrong), InputError) << wrong;
    }
    EXPECT_THROW(parseHours("6-10 pm"), InputError);
}

} // namespace
} // namespace thermarover::test
