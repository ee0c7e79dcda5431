/* A diagnostic that writes one of each kind of result, and at step 2 makes the slip it is told to.
 * It ignores what the calls return, as a careless author would. */
#include <hygem/hygem.h>

#include <math.h>
#include <string.h>

typedef struct observer {
  const char *slip;
  hg_field *positions, *on_quadrature;
} observer;

static hg_status configure(void *data, const hg_arguments *arguments) {
  ((observer *)data)->slip = hg_text(arguments, "slip", 0);
  return HG_OK;
}

static hg_status start(void *data, hg_setup *setup, hg_output *output) {
  observer *self = data;
  const hg_grid *grid = hg_grid_of(hg_plasma_of(setup));
  self->positions = hg_vector_field(hg_corners(grid));
  self->on_quadrature = hg_scalar_field(hg_quadrature(grid));
  if (!self->positions || !self->on_quadrature) return HG_FAILED;
  return hg_series_column(output, "twice_%s", "time");
}

static bool slips(const observer *self, const hg_output *output, const char *slip) {
  return hg_record_step(output) == 2 && strcmp(self->slip, slip) == 0;
}

static hg_status record(void *data, hg_plasma *plasma, hg_output *output) {
  const observer *self = data;
  const double row[] = {slips(self, output, "row") ? NAN : 2 * hg_record_time(output), 0};
  (void)hg_write_row(output, row, slips(self, output, "width") ? 2 : 1);

  /* Only the rank that holds the grid's last corner has the bad value. */
  const hg_grid_info *grid = hg_grid_describe(hg_grid_of(plasma));
  hg_positions(self->positions);
  if (slips(self, output, "mesh") && grid->first[2] + grid->count[2] == grid->cells[2])
    hg_vectors(self->positions)[0].y = INFINITY;
  (void)hg_write_mesh(output, "where", HG_UNIT_LENGTH,
                      slips(self, output, "points") ? self->on_quadrature : self->positions);

  const double values[2][3] = {{1, 2, 3}, {4, 5, slips(self, output, "array") ? NAN : 6}};
  const hg_array array = {.size = sizeof array,
                          .values = (const double *)values,
                          .dimensions = 2,
                          .label = {"p", "q"},
                          .bins = {2, 3},
                          .low = {0, -3},
                          .high = {1, 3}};
  (void)hg_write_array(output, slips(self, output, "name") ? "where" : "table", &array);
  (void)hg_write_markers(output, 0, 100);
  return HG_OK;
}

static const hg_component everything = {
    .size = sizeof(hg_component),
    .name = "everything",
    .help = "A series, a mesh, an array and markers",
    .parameters = (const hg_parameter[]){{sizeof(hg_parameter), "slip", HG_TEXT, "What goes wrong",
                                          .fallback = "\"none\"",
                                          .choices = "none row width mesh points array name"},
                                         {0}},
    .self_size = sizeof(observer),
    .configure = configure,
    .diagnostic = &(const hg_diagnostic){sizeof(hg_diagnostic), start, record}};

HG_PLUGIN(&everything)
