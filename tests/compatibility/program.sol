=obj= 16.75
tables 3.25
chairs 3.5
