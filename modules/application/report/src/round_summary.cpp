#include "thermarover/report/round_summary.hpp"

#include "pdf_document.hpp"
#include "wording.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/painting/thermal_painting.hpp"
#include "thermarover/project/register_entries.hpp"
#include "thermarover/project/surveys.hpp"

#include <fmt/format.h>

namespace thermarover {
namespace report {
namespace {

std::vector<const Scan*> surveysOf(const Project& project, const PastRound& round) {
    std::vector<const Scan*> scans;
    for (const Scan& scan : project.scans) {
        // A slow link dates the first image a little before its round.
        if (!scan.survey.empty() && scan.simulated == round.simulated && scan.time >= round.began - 1 &&
            scan.time <= round.ended) {
            scans.push_back(&scan);
        }
    }
    return scans;
}

/// A heading and at most `most` lines, each cut to the page's width.
void addLines(PdfDocument& document, const QString& heading, std::vector<std::string> lines, std::size_t most) {
    constexpr double lineHeight = 16;
    if (lines.empty()) {
        return;
    }
    document.heading(QStringLiteral("%1 (%2)").arg(heading).arg(lines.size()), 13);
    if (const std::size_t all = lines.size(); all > most) {
        lines.resize(most - 1);
        lines.push_back(Report::tr("And %1 more.").arg(all - lines.size()).toStdString());
    }
    document.useFont(11);
    for (const std::string& line : lines) {
        const QRectF room = document.takeRoom(lineHeight);
        document.painter().drawText(
            room, Qt::AlignVCenter,
            document.painter().fontMetrics().elidedText(text(line).simplified(), Qt::ElideRight, qRound(room.width())));
    }
    document.takeRoom(lineHeight / 2);
}

void paintTask(QPainter& painter, const QRectF& cell, const PastTask& task, const ThermalDisplay& display) {
    constexpr double lineHeight = 11;
    const QRectF frame = cell.adjusted(0, 0, -5, -2 * lineHeight - 5);
    painter.fillRect(frame, QColor(238, 238, 238));
    painter.setPen(Qt::black);
    QString note;
    const auto capture = captureOf(task);
    if (const Grid<float>* celsius = capture ? tellingThermogramOf(*capture) : nullptr) {
        const ValueRange range = shownRangeOf(*celsius);
        QRectF place({}, QSizeF(celsius->width(), celsius->height()).scaled(frame.size(), Qt::KeepAspectRatio));
        place.moveCenter(frame.center());
        painter.drawImage(place, pictureOf(*celsius, {range.low, range.high, display.palette}));
        note = Report::tr("%1 to %2").arg(decimal(display.shown(range.low), 1), formatTemperature(range.high, display));
    } else if (task.state == TaskState::Done) {
        painter.drawText(frame, Qt::AlignCenter, Report::tr("Done"));
    } else {
        painter.setPen(colourOf(FindingSeverity::High));
        painter.drawText(frame, Qt::AlignCenter, Report::tr("Not done"));
        painter.setPen(Qt::black);
    }
    const QString name =
        painter.fontMetrics().elidedText(text(task.name).simplified(), Qt::ElideRight, qRound(frame.width()));
    painter.drawText(QRectF(frame.bottomLeft(), QSizeF(frame.width(), 2 * lineHeight + 4)), name + "\n" + note);
}

/// The largest pictures with which all fit on the rest of the page, or as many as fit of the smallest.
void addTaskPictures(PdfDocument& document, const Project& project, const PastRound& round, const Progress& progress) {
    constexpr int mostColumns = 8;
    constexpr double captionHeight = 27;
    document.heading(Report::tr("Tasks"), 13);
    const QRectF room = document.takeRoom(document.roomLeft() - 1);
    const auto cellOf = [&](int columns) {
        return QSizeF(room.width() / columns, 0.75 * (room.width() / columns - 5) + captionHeight);
    };
    const auto placesWith = [&](int columns) {
        return columns * static_cast<int>(room.height() / cellOf(columns).height());
    };
    int columns = 3;
    while (columns < mostColumns && placesWith(columns) < std::ssize(round.tasks)) {
        ++columns;
    }
    document.useFont(9);
    const QSizeF cell = cellOf(columns);
    const int places = std::min<int>(placesWith(columns), std::ssize(round.tasks));
    for (int number = 0; number < places; ++number) {
        progress.step(number, places).report(0, "Drawing the summary");
        const int row = number / columns;
        const QRectF place(room.topLeft() + QPointF(number % columns * cell.width(), row * cell.height()), cell);
        if (number + 1 == places && places < std::ssize(round.tasks)) {
            document.painter().drawText(place, Qt::AlignCenter,
                                        Report::tr("And %1 more.").arg(std::ssize(round.tasks) - number));
        } else {
            paintTask(document.painter(), place, round.tasks[number], project.thermalDisplay);
        }
    }
}

} // namespace
} // namespace report

std::vector<std::string> newsOfRound(const Project& project, const PastRound& round) {
    std::vector<std::string> breaches;
    std::vector<std::string> others;
    for (const Scan* scan : report::surveysOf(project, round)) {
        const Comparison changes = changesIn(project, *scan);
        for (const Finding& finding : scan->findings) {
            const auto isItsChange = [&](const FindingChange& change) {
                return change.now && change.now->entry == finding.entry;
            };
            const auto change = std::ranges::find_if(changes.findings, isItsChange);
            const bool isNews =
                change != changes.findings.end() && (change->trend == Trend::New || change->trend == Trend::Grown);
            if (finding.status == FindingStatus::Dismissed || (finding.breach.empty() && !isNews)) {
                continue;
            }
            std::string line = fmt::format("Finding {}, {}", finding.entry, titleOf(finding));
            if (const Room* room = roomOf(project, *scan, finding)) {
                line += " in " + room->name;
            }
            if (finding.breach.empty()) {
                others.push_back(
                    fmt::format("{}: {}, {}", line, trendNames(change->trend),
                                formatDifference(finding.contrast(), project.thermalDisplay).toStdString()));
            } else {
                breaches.push_back(line + ": " + finding.breach);
            }
        }
    }
    breaches.insert(breaches.end(), others.begin(), others.end());
    return breaches;
}

std::vector<const WorkOrder*> jobsJudgedBy(const Project& project, const PastRound& round) {
    std::vector<const WorkOrder*> jobs;
    for (const Scan* scan : report::surveysOf(project, round)) {
        for (const WorkOrder& order : project.workOrders) {
            if (order.history.back().source == scan->id) {
                jobs.push_back(&order);
            }
        }
    }
    return jobs;
}

std::vector<std::string> describeJudged(std::span<const WorkOrder* const> jobs) {
    std::vector<std::string> lines;
    for (const WorkOrder* order : jobs) {
        lines.push_back(fmt::format("Job {}, {}: {}", order->number, order->title, workStateNames(order->state)));
    }
    return lines;
}

std::vector<std::string> unmeasuredEquipmentOf(const Project& project, const PastRound& round) {
    const std::vector<const Scan*> surveys = report::surveysOf(project, round);
    std::vector<std::string> lines;
    for (const Equipment& equipment : project.equipment) {
        const bool wasVisited = std::ranges::any_of(round.tasks, [&](const PastTask& task) {
            return task.state == TaskState::Done && task.name == equipment.name;
        });
        const bool wasRead = std::ranges::any_of(surveys, [&](const Scan* scan) {
            return std::ranges::count(scan->equipment, equipment.id, &EquipmentReading::equipment) > 0;
        });
        if (wasVisited && !wasRead && !surveys.empty()) {
            lines.push_back(equipment.name + ": no thermogram shows enough of it. Check its place, height and size.");
        }
    }
    return lines;
}

void writeRoundSummary(const Project& project, const PastRound& round, const std::filesystem::path& file,
                       const Progress& progress) {
    using namespace report;
    constexpr std::size_t mostLines = 7;
    const TimeZone zone = project.timetable.zone();
    PdfDocument document(titleOf(project, Report::tr("Summary of a round")));
    document.newPage();
    document.heading(text(round.name + ", " + dateAndClockText(round.began, zone)).simplified().left(90));
    QStringList sentences{text(round.describe()).left(400) + "."};
    if (!round.tasks.empty()) {
        sentences.append(
            Report::tr("It ended at %1, after %2.")
                .arg(text(clockText(round.ended, zone)), text(formatDuration(std::round(round.ended - round.began)))));
    }
    if (round.simulated) {
        sentences.append(Report::tr("The robots were simulated, and nothing here was measured."));
    }
    const std::vector<std::string> news = newsOfRound(project, round);
    if (!surveysOf(project, round).empty() && news.empty()) {
        sentences.append(Report::tr("In what was seen, no finding is new or has grown."));
    } else if (surveysOf(project, round).empty() && round.count(TaskState::Done) > 0) {
        sentences.append(Report::tr("The project has no survey of this round, so findings are not listed."));
    }
    document.paragraph(sentences.join(' '));
    const std::vector<std::string> missed = round.describeMissed();
    const std::vector<std::string> alerts = round.describeAlerts(zone);
    addLines(document, Report::tr("Findings to look at"), news, mostLines);
    addLines(document, Report::tr("Repairs looked at"), describeJudged(jobsJudgedBy(project, round)), mostLines);
    addLines(document, Report::tr("Not measured"), unmeasuredEquipmentOf(project, round), mostLines);
    addLines(document, Report::tr("Not done"), missed, mostLines);
    addLines(document, Report::tr("Alerts"), alerts, mostLines);
    if (!round.tasks.empty()) {
        addTaskPictures(document, project, round, progress);
    }
    document.save(file);
}

} // namespace thermarover
