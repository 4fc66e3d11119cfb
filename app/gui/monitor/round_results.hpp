#pragma once

#include "gui/session/live_fleet.hpp"
#include "gui/widgets/common/form.hpp"

#include <QTemporaryDir>

namespace thermarover::gui {

/// Puts each round's survey into the project as the round ends, writes its report, and leads the user to both.
class RoundResults : public QObject {
    Q_OBJECT
public:
    RoundResults(Session& session, LiveFleet& fleet, QObject* parent);

    /// Where records and reports go: the project's folder, or another while it has none.
    std::filesystem::path folderFor(bool simulated) const;
    /// While it is set, a survey is kept at once and gets no report, since the project is about to be closed.
    void setLeaving(bool leaving) { leaving_ = leaving; }

    void surveyRecord(const std::filesystem::path& record);
    /// Asks for the bag and the scale of its images.
    void surveyBag(QWidget* parent);

    /// What the last round has found, in sentences; empty before that.
    const QString& summary() const { return summary_; }
    void addRows(Form& form);

Q_SIGNALS:
    void changed();

private:
    using Adding = std::function<std::vector<std::string>(Project&, Warnings&, const Progress&)>;

    void keep(const Adding& add);
    void report(const std::vector<std::string>& scans);

    Session& session_;
    bool leaving_ = false;
    QTemporaryDir scratch_;
    QString summary_;
    std::filesystem::path report_;
};

} // namespace thermarover::gui
