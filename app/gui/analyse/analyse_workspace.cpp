#include "gui/analyse/analyse_workspace.hpp"

#include "gui/analyse/airflow/airflow_page.hpp"
#include "gui/analyse/ambient_details.hpp"
#include "gui/analyse/heat_map.hpp"
#include "gui/analyse/logger_dialogs.hpp"
#include "gui/analyse/retrofit/retrofit_page.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/climate_jobs/ambient_data.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/csv_tables/climate_tables.hpp"
#include "thermarover/painting/ambient_painting.hpp"

#include <QComboBox>
#include <QDateTimeEdit>
#include <QDir>
#include <QPushButton>
#include <QTabWidget>

namespace thermarover::gui {
namespace {

enum AnalyseTab { ReadingsTab, AirflowTab, RetrofitTab };

/// Adds a field that shows one end of the query's period, and hands the user's times to `typed`.
void addTimeRow(Form& form, const QString& label, AmbientQuery& query, double Period::*end,
                const std::function<void(double)>& typed) {
    auto* field = new QDateTimeEdit;
    field->setDisplayFormat("yyyy-MM-dd HH:mm");
    field->setCalendarPopup(true);
    field->setKeyboardTracking(false);
    form.addRow(label, Session::tr("Times are in this computer's time zone"), field);
    QObject::connect(field, &QDateTimeEdit::dateTimeChanged, &query,
                     [typed](const QDateTime& time) { typed(static_cast<double>(time.toSecsSinceEpoch())); });
    QObject::connect(&query, &AmbientQuery::changed, field, [&query, field, end] {
        const QSignalBlocker quiet(field);
        field->setDateTime(QDateTime::fromSecsSinceEpoch(static_cast<qint64>(query.period().*end)));
    });
}

void addPeriodRows(Form& form, AmbientQuery& query) {
    addTimeRow(form, Session::tr("From"), query, &Period::from, [&query](double time) {
        query.setPeriod({time, std::max(query.period().until, time)});
    });
    addTimeRow(form, Session::tr("Until"), query, &Period::until, [&query](double time) {
        query.setPeriod({std::min(query.period().from, time), time});
    });
    const auto showLast = [&query](double seconds) {
        query.setPeriod({});
        query.setPeriod({.from = query.period().until - seconds});
    };
    form.addButton(Session::tr("All"), Session::tr("Show the whole period, from the first reading to the last"),
                   [=] { showLast(infinity); });
    form.addButtonBeside(Session::tr("Last day"), Session::tr("Show the 24 hours up to the last reading"),
                         [=] { showLast(86400); });
    form.addButtonBeside(Session::tr("Last hour"), Session::tr("Show the hour up to the last reading"),
                         [=] { showLast(3600); });
}

} // namespace

AnalyseWorkspace::AnalyseWorkspace(Session& session)
    : session_(session), query_(new AmbientQuery(session, this)), tabs_(new QTabWidget) {
    const std::array parts{
        new ContentOrHint(new HeatMap(session.document(), *query_),
                          {tr("No readings yet"), tr("Run a mission in Monitor, or open a data logger's file."),
                           tr("Add readings…"), [this] { chooseFiles(); }}),
        new ContentOrHint(makeForm(), {.text = tr("The quantity and the period are chosen here.")}),
        new ContentOrHint(new AmbientDetails(session, *query_), {.text = tr("Charts by room are shown here.")})};
    auto* centres = new QStackedWidget;
    auto* details = new QStackedWidget;
    tabs_->setDocumentMode(true);
    for (const Parts& page : {Parts{tr("Ambient"), {}, parts[0], parts[1], parts[2]}, makeAirflowPage(session),
                              makeRetrofitPage(session)}) {
        centres->addWidget(page.centre);
        tabs_->addTab(page.properties, page.title);
        details->addWidget(page.details);
    }
    connect(tabs_, &QTabWidget::currentChanged, centres, &QStackedWidget::setCurrentIndex);
    connect(tabs_, &QTabWidget::currentChanged, details, &QStackedWidget::setCurrentIndex);
    setParts({tr("Analyse"), icon("analyse"), centres, tabs_, details});
    for (ContentOrHint* part : parts) {
        connect(query_, &AmbientQuery::changed, part,
                [part, &session] { part->showContent(!session.project().ambient.empty()); });
    }
}

bool AnalyseWorkspace::recognises(const std::filesystem::path& file) const {
    return isLoggerFile(file);
}

void AnalyseWorkspace::openFile(const std::filesystem::path& file) {
    const auto showTab = [this, file](int tab) {
        tabs_->setCurrentIndex(tab);
        Q_EMIT fileOpened(file);
    };
    if (QDir::match("*.epw;*.idf", toQt(file.filename()))) {
        openEnergyFile(session_, tabs_->window(), file, [showTab] { showTab(RetrofitTab); });
    } else {
        importReadings(session_, parts().centre->window(), file, [showTab] { showTab(ReadingsTab); });
    }
}

bool AnalyseWorkspace::shows(const Selection& selection) const {
    return !session_.project().ambient.empty() &&
           (!selection.room.empty() || (!selection.floor.empty() && !selection.spot));
}

bool AnalyseWorkspace::goTo(const Destination& destination) {
    if (destination.kind == Destination::Kind::Readings) {
        tabs_->setCurrentIndex(ReadingsTab);
        return true;
    }
    if (destination.kind == Destination::Kind::Retrofit) {
        tabs_->setCurrentIndex(RetrofitTab);
        return true;
    }
    return false;
}

QWidget* AnalyseWorkspace::makeForm() {
    auto* form = new Form;
    form->addHeading(tr("Ambient readings"));
    QStringList names;
    for (const Quantity each : allQuantities) {
        names.append(nameOf(each));
    }
    QComboBox* quantity = form->addChoice(tr("Quantity"), {}, names,
                                          [this](int index) { query_->setQuantity(static_cast<Quantity>(index)); });
    addPeriodRows(*form, *query_);
    form->addNote(
        tr("Click a room to see its chart. Building sensors, such as thermostats, are checked under Sensors."));

    form->addHeading(tr("Files"));
    form->addButton(tr("Add readings…"),
                    tr("Open a data logger's file, an export of the building management system, or a mission's record"),
                    [this] { chooseFiles(); });
    const auto save = [this, form](const QString& name, const QString& filter, const auto& write) {
        session_.saveInBackground(askWhereToSave(form, tr("Save the readings that are shown"), name, filter),
                                  [write, shown = query_->quantity(), period = query_->period()](
                                      const Project& project, const std::filesystem::path& file, const Progress&) {
                                      write(project, shown, period, file);
                                  });
    };
    form->addButton(
        tr("Save as table…"), tr("Save this quantity for this period. To save all readings, use File, Export"), [=] {
            save("readings.csv", spreadsheetFilter(),
                 [](const Project& project, Quantity shown, const Period& period, const std::filesystem::path& file) {
                     ambientTable(project, shown, period).save(file);
                 });
        });
    form->addButtonBeside(tr("Save as PDF…"), tr("Save a report with the heat maps and tables"),
                          [=] { save("ambient.pdf", fileFilter(tr("Report"), {"*.pdf"}), &writeAmbientReport); });
    QPushButton* purge = form->addButton(tr("Remove simulated readings"), {}, [this] {
        session_.edit(tr("Remove simulated readings"),
                      [](Project& project) { std::erase_if(project.ambient, std::mem_fn(&Series::simulated)); });
    });
    connect(query_, &AmbientQuery::changed, form, [=, this] {
        quantity->setCurrentIndex(static_cast<int>(query_->quantity()));
        purge->setVisible(query_->hasSimulated());
    });
    return form;
}

} // namespace thermarover::gui
