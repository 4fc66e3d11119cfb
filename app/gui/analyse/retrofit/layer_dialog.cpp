#include "gui/analyse/retrofit/layer_dialog.hpp"

#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QTableWidget>

namespace thermarover::gui {
namespace {

/// A figure of a layer as people know it, which is not always as it is kept.
struct LayerColumn {
    QString heading;
    NumberRange range;
    std::function<double(const MaterialLayer&)> get;
    std::function<void(MaterialLayer&, double)> set;
    bool needsThickness = false;
};

std::vector<LayerColumn> layerColumns() {
    const auto plain = [](const QString& heading, const NumberRange& range, double MaterialLayer::*member) {
        return LayerColumn{heading, range, [member](const MaterialLayer& layer) { return layer.*member; },
                           [member](MaterialLayer& layer, double value) { layer.*member = value; }};
    };
    const auto thicken = [](MaterialLayer& layer, double millimetres) {
        const double factor = layer.thickness > 0 ? millimetres / 1000 / layer.thickness : 1;
        layer = {layer.name,        millimetres / 1000, factor * layer.resistance, factor * layer.capacity,
                 layer.serviceLife, layer.cost};
    };
    return {{Session::tr("Thickness\nmm"),
             {0.1, 3000, 5, 1},
             [](const MaterialLayer& layer) { return 1000 * layer.thickness; },
             thicken,
             true},
            {Session::tr("Conductivity\nW/(m K)"),
             {0.001, 500, 0.005, 4},
             &MaterialLayer::conductivity,
             [](MaterialLayer& layer, double value) { layer.resistance = layer.thickness / value; },
             true},
            plain(Session::tr("R as built\nm² K/W"), {0.0001, 1000, 0.1, 4}, &MaterialLayer::resistance),
            {Session::tr("Heat capacity\nkJ/(m³ K)"),
             {0, 6000, 50},
             [](const MaterialLayer& layer) { return layer.capacity / layer.thickness / 1000; },
             [](MaterialLayer& layer, double value) { layer.capacity = 1000 * value * layer.thickness; },
             true},
            plain(Session::tr("Service life\nyears, 0: ageless"), {0, 1000, 5}, &MaterialLayer::serviceLife),
            plain(Session::tr("Renewal\ncost a m²"), {0, 1e9, 5, 2}, &MaterialLayer::cost)};
}

class LayerDialog : public QDialog {
public:
    LayerDialog(Session& session, QWidget* parent, Part part)
        : QDialog(parent),
          session_(session),
          construction_(session.project().retrofit.settings.envelope[static_cast<int>(part)]) {
        setWindowTitle(Session::tr("%1, from the outside in").arg(toQt(construction_.name)));
        QStringList headings{Session::tr("Layer")};
        std::ranges::for_each(columns_, [&](const LayerColumn& column) { headings.append(column.heading); });
        table_->setColumnCount(static_cast<int>(headings.size()));
        table_->setHorizontalHeaderLabels(headings);
        table_->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
        table_->setTabKeyNavigation(false);
        auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
        connect(buttons->addButton(Session::tr("Add a layer below"), QDialogButtonBox::ResetRole),
                &QPushButton::clicked, this, [this] {
                    MaterialLayer wool = MaterialLayer::of("Mineral wool", 0.05, 0.04, 30, 840);
                    construction_.layers.insert(chosen() + 1, wool);
                    fill();
                });
        connect(buttons->addButton(Session::tr("Remove the layer"), QDialogButtonBox::ResetRole), &QPushButton::clicked,
                this, [this] {
                    construction_.layers.erase(chosen(), chosen() + (construction_.layers.size() > 1 ? 1 : 0));
                    fill();
                });
        connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
        connect(buttons, &QDialogButtonBox::accepted, this, [this, part] { store(part); });
        auto* column = new QVBoxLayout(this);
        column->addWidget(table_);
        column->addWidget(note_);
        column->addWidget(buttons);
        resize(900, 340);
        fill();
    }

private:
    std::vector<MaterialLayer>::iterator chosen() {
        return table_->currentRow() < 0 ? construction_.layers.end() - 1
                                        : construction_.layers.begin() + table_->currentRow();
    }

    void fill() {
        table_->setRowCount(0);
        table_->setRowCount(static_cast<int>(construction_.layers.size()));
        for (int row = 0; row < table_->rowCount(); ++row) {
            auto* name = new QLineEdit(toQt(construction_.layers[row].name));
            name->setAccessibleName(Session::tr("Name of layer %1").arg(row + 1));
            name->setCursorPosition(0);
            connect(name, &QLineEdit::textEdited, this, [this, row](const QString& text) {
                construction_.layers[row].name = text.trimmed().toStdString();
            });
            table_->setCellWidget(row, 0, name);
            for (int place = 0; const LayerColumn& column : columns_) {
                auto* field = new QDoubleSpinBox;
                field->setAccessibleName(
                    Session::tr("%1 of layer %2").arg(column.heading.section('\n', 0, 0)).arg(row + 1));
                field->setDecimals(column.range.decimals);
                field->setRange(column.range.least, column.range.most);
                field->setSingleStep(column.range.step);
                field->setKeyboardTracking(false);
                connect(field, &QDoubleSpinBox::valueChanged, this, [this, row, &column](double value) {
                    column.set(construction_.layers[row], value);
                    showFigures();
                });
                table_->setCellWidget(row, ++place, field);
            }
        }
        showFigures();
    }

    void showFigures() {
        for (int row = 0; row < table_->rowCount(); ++row) {
            for (int place = 0; const LayerColumn& column : columns_) {
                auto* field = static_cast<QDoubleSpinBox*>(table_->cellWidget(row, ++place));
                field->setEnabled(!column.needsThickness || construction_.layers[row].thickness > 0);
                field->setSpecialValueText(field->isEnabled() ? "" : "–");
                showValue(field, field->isEnabled() ? column.get(construction_.layers[row]) : 0);
            }
        }
        note_->setText(
            Session::tr("U is %1 W/(m² K) as built, and %2 now.")
                .arg(formatNumber(construction_.uValue(), 2),
                     formatNumber(aged(construction_, session_.project().retrofit.settings.ageing).uValue(), 2)));
    }

    void store(Part part) {
        takeTypedText();
        try {
            requireUsable(construction_);
            if (session_.edit(Session::tr("Change the layers"), [&](Project& project) {
                    project.retrofit.settings.envelope[static_cast<int>(part)] = construction_;
                })) {
                accept();
            }
        } catch (const InputError& error) {
            note_->setText(QString::fromUtf8(error.what()));
        }
    }

    Session& session_;
    Construction construction_;
    const std::vector<LayerColumn> columns_ = layerColumns();
    QTableWidget* table_ = new QTableWidget;
    QLabel* note_ = makeNote();
};

} // namespace

void editLayers(Session& session, QWidget* parent, Part part) {
    LayerDialog(session, parent, part).exec();
}

} // namespace thermarover::gui
