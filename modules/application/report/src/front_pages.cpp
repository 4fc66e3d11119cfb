#include "front_pages.hpp"

#include "finding_words.hpp"

namespace thermarover::report {

void addLogo(Sheets& document, const ReportSettings& settings) {
    const QImage logo = QImage::fromData(QByteArray::fromBase64(QByteArray::fromStdString(settings.logo)), "PNG");
    if (!logo.isNull()) {
        document.figure(64, [&](QPainter& painter, const QRectF& room) {
            QRectF place({}, QSizeF(logo.size()).scaled(room.width() / 3, room.height(), Qt::KeepAspectRatio));
            place.moveTopRight(room.topRight());
            painter.drawImage(place, logo);
        });
    }
}

namespace {

void addLetterhead(Sheets& document, const ReportSettings& settings) {
    addLogo(document, settings);
    document.heading(Report::tr("Thermographic inspection"), 24);
}

SurveyConditions firstStatedTexts(std::span<const Scan* const> surveys) {
    SurveyConditions stated;
    for (const Scan* survey : surveys) {
        for (const ConditionText& entry : conditionTexts()) {
            if ((stated.*entry.member).empty()) {
                stated.*entry.member = survey->conditions.*entry.member;
            }
        }
    }
    return stated;
}

/// The title, and the proposed category where the title does not say what it is.
QString subjectOf(const Project& project, const Scan& scan, const Finding& finding) {
    const Category category = categoryOf(project, scan, finding).category;
    if (finding.category || !finding.title.empty() || !finding.equipment.empty() || category == Category::Other) {
        return findingTitleOf(finding);
    }
    return Report::tr("%1. Likely: %2")
        .arg(findingTitleOf(finding), OwnWording::of(text(thermarover::titleOf(category))));
}

void addParticulars(Sheets& document, const Project& project, const SurveyConditions& conditions) {
    std::vector<QStringList> rows;
    const auto add = [&](const char* title, const std::string& value) {
        if (!value.empty()) {
            rows.push_back({Report::tr(title), text(value)});
        }
    };
    add("Client", conditions.client);
    add("Building", conditions.building);
    add("Thermographer", conditions.thermographer);
    for (const ReportText& entry : reportTexts) {
        if (!entry.isLong) {
            add(entry.title, project.report.*entry.member);
        }
    }
    rows.push_back({Report::tr("Rule"), Report::tr("%1: a temperature factor of at least %2")
                                            .arg(Report::tr(thermarover::titleOf(project.report.rule)),
                                                 decimal(leastFactorOf(project.report.rule), 2))});
    document.table({{{}, 1}, {{}, 2.9}}, rows);
    for (const ReportText& entry : reportTexts) {
        if (const std::string& value = project.report.*entry.member; entry.isLong && !value.empty()) {
            document.heading(Report::tr(entry.title), 15);
            document.paragraph(text(value));
        }
    }
}

void addActionList(Sheets& document, const Project& project, std::span<const Scan* const> surveys) {
    std::map<FindingSeverity, std::vector<QStringList>, std::greater<>> rows;
    int unreviewed = 0;
    for (const Scan* scan : surveys) {
        for (const Finding& finding : scan->findings) {
            if (finding.status == FindingStatus::Dismissed) {
                continue;
            }
            if (finding.status == FindingStatus::Open) {
                ++unreviewed;
            }
            QString place = placeWordsOf(project, *scan, finding);
            if (surveys.size() > 1) {
                place.prepend(text(scan->name) + ". ");
            }
            rows[severityOf(project, *scan, finding)].push_back(
                {severityWordOf(project, *scan, finding), QString::number(finding.number),
                 subjectOf(project, *scan, finding), place, actionOn(project, *scan, finding)});
        }
    }
    document.heading(Report::tr("What is to be done"), 15);
    if (rows.empty()) {
        document.paragraph(Report::tr("There are no findings on the surfaces that were seen."));
        return;
    }
    document.paragraph(Report::tr("Findings: %1 of high, %2 of medium and %3 of low severity.")
                           .arg(rows[FindingSeverity::High].size())
                           .arg(rows[FindingSeverity::Medium].size())
                           .arg(rows[FindingSeverity::Low].size()));
    if (unreviewed > 0) {
        document.paragraph(Report::tr("Found by the program, and not yet reviewed: %1.").arg(unreviewed));
    }
    std::vector<QStringList> byPriority;
    for (const auto& [severity, own] : rows) {
        byPriority.insert(byPriority.end(), own.begin(), own.end());
    }
    document.table({{Report::tr("Priority"), 0.9},
                    {Report::tr("No."), 0.5},
                    {Report::tr("Finding"), 1.6},
                    {Report::tr("Place"), 2.3},
                    {Report::tr("Action"), 3.2}},
                   byPriority);
}

void addSignature(Sheets& document, const SurveyConditions& conditions) {
    QString signature = Report::tr("Thermographer's signature");
    if (!conditions.thermographer.empty()) {
        signature = Report::tr("Signature of %1").arg(text(conditions.thermographer));
    }
    document.figure(84, [&](QPainter& painter, const QRectF& room) {
        painter.setFont(reportFont(11));
        for (const auto& [leftShare, label] : {std::pair(0.0, Report::tr("Place and date")), {0.53, signature}}) {
            const QRectF field(room.left() + leftShare * room.width(), room.bottom() - 32, 0.47 * room.width(), 30);
            painter.drawLine(field.topLeft(), field.topRight());
            painter.drawText(field.adjusted(0, 3, 0, 0), Qt::TextWordWrap, label);
        }
    });
}

} // namespace

void addFrontPages(Sheets& document, const Project& project, std::span<const Scan* const> surveys) {
    document.startPage();
    addLetterhead(document, project.report);
    if (std::ranges::any_of(surveys, &Scan::simulated)) {
        document.heading(Report::tr("Simulated survey. It describes no real building."), 13);
    }
    const SurveyConditions shared = firstStatedTexts(surveys);
    addParticulars(document, project, shared);
    addActionList(document, project, surveys);
    addSignature(document, shared);
}

} // namespace thermarover::report
