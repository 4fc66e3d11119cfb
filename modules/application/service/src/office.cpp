#include "office.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/project/project_lock.hpp"
#include "thermarover/project/project_store.hpp"
#include "thermarover/report/round_summary.hpp"
#include "thermarover/robot_jobs/retention.hpp"
#include "thermarover/service/results.hpp"
#include "thermarover/work_orders/handing_over.hpp"

#include <fmt/format.h>
#include <malloc.h>

namespace thermarover::service {
namespace {

/// A survey that has ended the service this often, as by taking all memory, is left to the user.
constexpr int mostSurveyTries = 5;

ProjectLock lockIfFree(const std::filesystem::path& folder) {
    try {
        return lockProject(folder);
    } catch (const InputError&) {
        return nullptr;
    }
}

void addSection(std::string& text, const std::string& heading, const std::vector<std::string>& lines) {
    constexpr std::size_t mostLines = 30;
    if (lines.empty()) {
        return;
    }
    text += "\n" + heading + "\n";
    for (std::size_t line = 0; line < std::min(lines.size(), mostLines); ++line) {
        text += "- " + lines[line] + "\n";
    }
    if (lines.size() > mostLines) {
        text += fmt::format("- and {} more\n", lines.size() - mostLines);
    }
}

Notice noticeOf(const Project& project, const ScheduledRun& run, const PastRound& round, const Warnings& warnings) {
    const TimeZone zone = project.timetable.zone();
    const std::vector<std::string> news = newsOfRound(project, round);
    Notice notice{.id = run.id + "-end",
                  .time = round.ended,
                  .kind = "round-" + roundOutcomeNames(round.outcome),
                  .isProblem = round.outcome != RoundOutcome::Complete || !news.empty() || !run.reason.empty(),
                  .title = fmt::format("{}{}: {}", round.name, round.simulated ? " (simulated)" : "", round.describe()),
                  .text = fmt::format("It was due at {}, and ended at {}.\n", dateAndClockText(run.due, zone),
                                      clockText(round.ended, zone))};
    if (!news.empty()) {
        notice.title += ", " + counted(news.size(), "finding") + " to look at";
    }
    addSection(notice.text, "Findings to look at", news);
    if (const std::vector<const WorkOrder*> judged = jobsJudgedBy(project, round); !judged.empty()) {
        if (const auto reopened = std::ranges::count(judged, WorkState::Reopened, &WorkOrder::state); reopened > 0) {
            notice.isProblem = true;
            notice.title += ", " + counted(reopened, "job") + " reopened";
        }
        addSection(notice.text, "Repairs looked at", describeJudged(judged));
        notice.jobs = noticeOfWork(project, judged).jobs;
    }
    if (const std::vector<std::string> unmeasured = unmeasuredEquipmentOf(project, round); !unmeasured.empty()) {
        notice.isProblem = true;
        notice.title += fmt::format(", {} not measured", unmeasured.size());
        addSection(notice.text, "Not measured", unmeasured);
    }
    addSection(notice.text, "Not done", round.describeMissed());
    addSection(notice.text, "Alerts", round.describeAlerts(zone));
    addSection(notice.text, "Notes", warnings);
    return notice;
}

} // namespace

Office::Office(std::filesystem::path projectFolder, ServiceLog log)
    : folder_(std::move(projectFolder)),
      log_(std::move(log)),
      journal_(folder_),
      outbox_(folder_ / serviceFolderName / "outbox", folder_ / reportFolderName) {
    constexpr double deliveryInterval = 2; // Seconds.
    constexpr double savingInterval = 30;
    postman_.thread = std::jthread(
        [=, this](const std::stop_token& stop) { work(stop, postman_, deliveryInterval, &Office::deliverNotices); });
    surveyor_.thread = std::jthread(
        [=, this](const std::stop_token& stop) { work(stop, surveyor_, savingInterval, &Office::settleRuns); });
}

void Office::brief(const Project& project) {
    const std::scoped_lock lock(mutex_);
    projectName_ = project.name;
    recipients_ = project.recipients;
    woken_.notify_all();
}

void Office::notify(Notice notice) {
    log_(notice.title);
    std::unique_lock lock(mutex_);
    notice.project = projectName_;
    const std::vector<Recipient> recipients = recipients_.value_or(std::vector<Recipient>());
    lock.unlock();
    try {
        outbox_.post(notice, recipients);
    } catch (const InputError& error) {
        // As on a full disk, which is just when people must be told.
        log_(error.what());
        lock.lock();
        unfiled_.push_back(notice);
        lock.unlock();
    }
    lock.lock();
    postman_.wanted = true;
    woken_.notify_all();
}

void Office::wake() {
    const std::scoped_lock lock(mutex_);
    surveyor_.wanted = true;
    woken_.notify_all();
}

bool Office::isIdle() const {
    const std::scoped_lock lock(mutex_);
    return !postman_.wanted && !postman_.busy && !surveyor_.wanted && !surveyor_.busy;
}

void Office::work(const std::stop_token& stop, Clerk& clerk, double interval, void (Office::*task)(const Progress&)) {
    const Progress untilStopped([](double, std::string_view) {}, stop);
    std::string lastFailure;
    std::unique_lock lock(mutex_);
    woken_.wait(lock, stop, [&] { return recipients_.has_value(); });
    while (!stop.stop_requested()) {
        clerk.wanted = false;
        clerk.busy = true;
        lock.unlock();
        try {
            (this->*task)(untilStopped);
            lastFailure.clear();
            if (&clerk == &surveyor_) {
                // A survey takes far more than the service needs for the rest of the day.
                malloc_trim(0);
            }
        } catch (const std::exception& error) {
            if (!stop.stop_requested() && std::exchange(lastFailure, error.what()) != error.what()) {
                log_(error.what());
            }
        }
        lock.lock();
        clerk.busy = false;
        woken_.wait_for(lock, stop, std::chrono::duration<double>(interval), [&] { return clerk.wanted; });
    }
}

void Office::deliverNotices(const Progress& progress) {
    std::unique_lock lock(mutex_);
    const std::vector<Recipient> recipients = *recipients_;
    const std::vector<Notice> unfiled = std::exchange(unfiled_, {});
    lock.unlock();
    for (const Notice& notice : unfiled) {
        for (const Recipient& recipient : recipients) {
            try {
                deliver(notice, recipient, progress);
            } catch (const NoSolution& error) {
                log_(fmt::format("{} was not told: {}", recipient.name, error.what()));
            }
        }
    }
    std::ranges::for_each(outbox_.deliverDue(recipients, unixTime(), progress), log_);
}

void Office::settleRuns(const Progress& progress) {
    std::vector<ScheduledRun> runs = journal_.open();
    std::erase_if(runs, [](const ScheduledRun& run) { return run.state != ScheduledRun::State::Driven; });
    // While the window has the project, results that have been reported wait.
    if (runs.empty() || (std::ranges::all_of(runs, &ScheduledRun::reported) && !lockIfFree(folder_))) {
        return;
    }
    Project project = loadProject(folder_);
    std::vector<RobotSurvey> surveys;
    for (ScheduledRun& run : runs) {
        RobotSurvey& survey = surveys.emplace_back();
        Warnings warnings;
        std::string failure;
        try {
            survey = surveyOnce(run, project, progress);
            const std::vector<std::string> scans = addResults(project, journal_, run, survey, warnings);
            if (!run.reported && !scans.empty()) {
                warnings.push_back("The survey's report is " +
                                   writeSurveyReport(project, scans, folder_, progress).string());
            }
        } catch (const std::exception& error) {
            progress.throwIfCancelled();
            failure = error.what();
        }
        if (!run.reported) {
            report(run, project, failure, warnings);
        }
    }
    // The project is locked only for as long as saving takes, and is read again since it may have changed meanwhile.
    if (const ProjectLock lock = lockIfFree(folder_)) {
        project = loadProject(folder_);
        const Project before = project;
        Warnings told;
        for (std::size_t run = 0; run < runs.size(); ++run) {
            addResults(project, journal_, runs[run], surveys[run], told);
        }
        if (project != before) {
            saveProject(project, folder_, progress);
        }
        std::ranges::for_each(runs, [&](const ScheduledRun& run) { journal_.close(run); });
    }
    Warnings warnings;
    thinOldRecords(project, unixTime(), warnings, progress);
    std::ranges::for_each(warnings, log_);
}

RobotSurvey Office::surveyOnce(ScheduledRun& run, const Project& project, const Progress& progress) const {
    if (hasSurveyOf(project, run)) {
        return {};
    }
    if (run.surveyTries >= mostSurveyTries) {
        throw std::runtime_error("The service has ended each time that it tried.");
    }
    ++run.surveyTries;
    journal_.write(run);
    RobotSurvey survey = surveyOfRun(project, journal_, run, progress);
    run.surveyTries = 0;
    if (!survey.models.empty()) {
        run.survey = survey.id();
    }
    journal_.write(run);
    return survey;
}

void Office::report(ScheduledRun& run, const Project& project, const std::string& failure, const Warnings& warnings) {
    const PastRound round = roundOf(journal_, run);
    Notice notice = noticeOf(project, run, round, warnings);
    if (!failure.empty()) {
        notice.isProblem = true;
        notice.title += ", but not surveyed";
        notice.text += "\nIts captures are in its record, and could not be surveyed: " + failure + "\n";
    }
    try {
        std::string minute = dateAndClockText(round.began, project.timetable.zone()).substr(4);
        std::ranges::replace(minute, ':', '.');
        const auto file =
            folder_ / reportFolderName / fmt::format("Summary {} {}.pdf", minute, run.id.substr(run.id.size() - 4));
        createFolder(file.parent_path());
        writeRoundSummary(project, round, file);
        notice.attachment = file;
        notice.text += "\nThe summary is " + file.string() + "\n";
    } catch (const std::exception& error) {
        notice.text += fmt::format("\nThe summary could not be written: {}\n", error.what());
    }
    notify(notice);
    run.reported = true;
    journal_.write(run);
}

} // namespace thermarover::service
