from shaftlab.startup import tune_memory

tune_memory()  # as the commands do; it saves a tenth of the suite's time
