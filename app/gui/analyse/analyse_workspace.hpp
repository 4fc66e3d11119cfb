#pragma once

#include "gui/analyse/ambient_query.hpp"
#include "gui/session/workspace.hpp"

class QTabWidget;

namespace thermarover::gui {

/// Ambient readings of missions and loggers, airflow, and retrofit options, each in a tab.
class AnalyseWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit AnalyseWorkspace(Session& session);

    QStringList filePatterns() const override {
        return {"*.csv", "*.xlsx", "*.txt", "*.tsv", "*.dat", "*.log", "*.sqlite", "*.epw", "*.idf"};
    }
    QString fileDescription() const override { return tr("Readings, weather and energy models"); }
    bool recognises(const std::filesystem::path& file) const override;
    void openFile(const std::filesystem::path& file) override;
    bool shows(const Selection& selection) const override;
    bool goTo(const Destination& destination) override;

private:
    QWidget* makeForm();

    Session& session_;
    AmbientQuery* query_;
    QTabWidget* tabs_;
};

} // namespace thermarover::gui
