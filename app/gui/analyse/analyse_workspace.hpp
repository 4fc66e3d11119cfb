#pragma once

#include "gui/analyse/ambient_query.hpp"
#include "gui/session/workspace.hpp"

namespace thermarover::gui {

/// Ambient readings of missions and loggers: a heat map, charts by room, and the check of the building's own sensors.
class AnalyseWorkspace : public Workspace {
    Q_OBJECT

public:
    explicit AnalyseWorkspace(Session& session);

    QStringList filePatterns() const override { return {"*.csv", "*.txt", "*.tsv", "*.dat", "*.log", "*.sqlite"}; }
    QString fileDescription() const override { return tr("Loggers' files and missions' readings"); }
    bool recognises(const std::filesystem::path& file) const override;
    void openFile(const std::filesystem::path& file) override;
    bool shows(const Selection& selection) const override;

private:
    QWidget* makeForm();

    Session& session_;
    AmbientQuery* query_;
};

} // namespace thermarover::gui
